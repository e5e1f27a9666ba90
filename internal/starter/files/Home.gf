-- What can be said, whatever the language.
abstract Home = {
  flags startcat = Command ;
  cat Command ; Device ; State ;
  fun
    Switch, Ask : Device -> State -> Command ;
    Radio, Lights : Device ;
    On, Off : State ;
}
