abstract Pets = {
  cat S ; Pet ;
  fun
    Sleeps : Pet -> S ;
    Chases : Pet -> Pet -> S ;
    Cat, Mice : Pet ;
}
