concrete RoomsEng of Rooms = {
  lin
    Kitchen = {s = "in the kitchen"} ;
    Hall = {s = "in the hall"} ;
}
