resource ResFin = open CatNordic in { oper finnish : Str = "nukkuu" ++ shared ; }
