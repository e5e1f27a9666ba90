package grammartest

import (
	"fmt"
	"strings"
)

// Lexicon gives the modules Words and WordsEng, which add some regular nouns to Cafe and CafeEng of examples/cafe.
func Lexicon(size int) (abstract, concrete string) {
	var funs, lins strings.Builder
	for i := range size {
		fmt.Fprintf(&funs, "fun w%d : Kind ;\n", i)
		fmt.Fprintf(&lins, "lin w%d = noun \"word%[1]d\" ;\n", i)
	}
	abstract = "abstract Words = Cafe ** {" + funs.String() + "}"
	concrete = "concrete WordsEng of Words = CafeEng ** {" + lins.String() + "}"
	return abstract, concrete
}
