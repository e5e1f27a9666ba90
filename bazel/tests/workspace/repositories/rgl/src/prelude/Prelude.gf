resource Prelude = { oper SS : Type = {s : Str} ; }
