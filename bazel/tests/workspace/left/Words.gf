resource Words = { oper word : Str = "left" ; }
