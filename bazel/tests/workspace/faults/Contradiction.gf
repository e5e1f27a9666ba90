concrete Contradiction of Faults = Blowup - [Pair] ** {
  lin Pair x y = {s = case x.n of {
    Sg => case x.n of {
      Pl => "never" ;
      _ => x.s ++ y.s
    } ;
    _ => x.s ++ y.s
  }} ;
}
