resource SyntaxEng = ResEng ** {}
