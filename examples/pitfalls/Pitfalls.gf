-- Each function of Greeting shows one analysis: run `grafter check` on PitfallsEng.gf.
abstract Pitfalls = {
  flags startcat = Greeting ;
  cat Greeting ; Person ; Verb ; Digit ;
  fun
    Contradictory, Dead : Person -> Greeting ;
    Costly : Digit -> Digit -> Digit -> Digit -> Digit -> Digit -> Digit -> Greeting ;
    Discontinuous : Verb -> Person -> Greeting ;
    Friend, Friends : Person ;
    WakeUp, CallBack : Verb ;
    Zero, One, Two, Three : Digit ;
}
