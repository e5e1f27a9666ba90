resource Broken = { oper word : Str = missing ; }
