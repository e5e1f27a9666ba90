resource Words = { oper word : Str = "foreign" ; }
