-- A small grammar around the running example of Ljunglöf 2007, the function vp.
abstract Watch = {
  flags startcat = S ;
  cat S ; NP ; VP ; TV ;
  fun
    sent : NP -> VP -> S ;
    vp : TV -> NP -> VP ;
    owl, mice : NP ;
    see, hear : TV ;
}
