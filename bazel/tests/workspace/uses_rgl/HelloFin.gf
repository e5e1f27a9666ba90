concrete HelloFin of Hello = open ResFin in { lin Hi = {s = finnish} ; }
