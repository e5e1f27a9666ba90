-- Ordering at a café by voice.
abstract Cafe = {
  flags startcat = Order ;
  cat Order ; Items ; Item ; Count ; Kind ; Quality ; Extra ;
  fun
    Want, Please : Items -> Order ;
    Only : Item -> Items ;
    And : Item -> Items -> Items ;
    Some : Count -> Kind -> Item ;
    With : Count -> Kind -> Extra -> Item ;
    Such : Quality -> Kind -> Kind ;
    One, Two, Three : Count ;
    Coffee, Espresso, Soda, Roll : Kind ;
    Large, Small, Icy : Quality ;
    Milk, Sugar : Extra ;
}
