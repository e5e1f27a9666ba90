--# -path=.:present
concrete HelloEng of Hello = open SyntaxEng in { lin Hi = word ; }
