resource ResEng = open Prelude in {
  oper word : SS = {s = "sleeps"
    ++ "slept" --# notpresent
  } ;
  -- An error that no grammar sees, since none uses this.
  oper broken : Str = missing ;
}
