resource Words = { oper word : Str = "right" ; }
