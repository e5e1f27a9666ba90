concrete HelloEng of Hello = open Words in { lin Hi = {s = word} ; }
