-- Sentences about a wood at night, with labels for dependency trees.
abstract Owls = {
  flags startcat = S ;
  cat S ; VP ; NP ; CN ; Det ; N ; A ; V2 ;
  fun
    Affirm, Deny : NP -> VP -> S ;
    Does : V2 -> NP -> VP ;
    Is : A -> VP ;
    Of : Det -> CN -> NP ;
    Plain : N -> CN ;
    Such : A -> CN -> CN ;
    The, Every : Det ;
    Owl, Mouse, Cat : N ;
    Small, Tired : A ;
    See, WaitFor : V2 ;
}
