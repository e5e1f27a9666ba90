-- Switching the lights by voice.
abstract Lights = Rooms ** {
  flags startcat = Utterance ;
  cat Utterance ; Device ; State ;
  fun
    Switch, Ask : Device -> Room -> State -> Utterance ;
    Lamp, Lamps : Device ;
    On, Off : State ;
}
