abstract Rooms = {
  cat Room ;
  fun Kitchen, Hall : Room ;
}
