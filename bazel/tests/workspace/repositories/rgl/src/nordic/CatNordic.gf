resource CatNordic = { oper shared : Str = "nordic" ; }
