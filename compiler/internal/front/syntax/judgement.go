package syntax

import (
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// forms gives the form of judgement that each keyword starts.
var forms = map[kind]Form{
	tCat: Cat, tFun: Fun, tData: Data, tDef: Def, tParam: Param, tOper: Oper, tLincat: Lincat, tLin: Lin,
	tLindef: Lindef, tLinref: Linref, tPrintname: Printname, tFlags: Flag,
}

// body reads judgements up to the module's closing brace, and recovers from the errors in them.
func (p *parser) body(m *Module) {
	m.Judgements = slices.Grow(m.Judgements, p.countSemicolons())

	// A keyword holds for all the judgements up to the next one.
	current := section{form: Flag, keyword: -1}
	resumedAt := -1 // the token at which the last recovery ended

	for !p.accept(tCloseBrace) {
		if p.kind().startsJudgements() && !p.readsAsName(m, current) {
			current.keyword = p.at
			current.form = p.form()
		}
		hasForm := current.keyword >= 0

		first := p.at
		current.previous = first
		j := &Judgement{Form: current.form, Anchor: p.anchorHere(m.File.Path)}
		var implied []*Judgement
		failure := p.attempt(func() {
			switch {
			case p.is(tEnd):
				p.expected("`}` to close the module")
			case !hasForm:
				p.expected("a keyword such as `cat`, `fun`, `lincat`, `lin`, `param` or `oper`")
			}
			implied = p.readJudgement(j)
		})

		if failure != nil && failure.code == diag.Syntax && hasForm {
			again, impliedAgain := p.readWithMisuses(m, current.form, first)
			if again != nil {
				p.addJudgement(m, again, impliedAgain)
				continue
			}
		}
		if failure != nil {
			// An error just where the last recovery ended is probably that recovery's fault. So is a
			// missing last brace, which any recovery may have skipped.
			lacksLastBrace := p.is(tEnd) && p.at == first
			isConsequence := p.at == resumedAt || lacksLastBrace && resumedAt >= 0

			j.Broken = true
			p.resume(first, failure)
			resumedAt = p.at
			if !isConsequence {
				m.report(failure)
			}
		}

		p.addJudgement(m, j, implied)
		if j.Broken && p.is(tEnd) {
			return
		}
	}
}

// countSemicolons counts those that are still to be read, which is at least about the number of judgements.
func (p *parser) countSemicolons() int {
	count := 0
	for _, t := range p.tokens[p.at:] {
		if t.kind == tSemicolon {
			count++
		}
	}
	return count
}

// anchorHere starts the anchor of a judgement at the current token.
func (p *parser) anchorHere(path string) *source.Anchor {
	return &source.Anchor{Path: path, Offset: p.start()}
}

// form reads the keyword of some judgements.
func (p *parser) form() Form {
	form := forms[p.next().kind]
	// In "printname cat" and "printname fun", the second word adds nothing.
	if form == Printname && (p.is(tCat) || p.is(tFun)) {
		p.next()
	}
	return form
}

// addJudgement ends a judgement at the last token read, and adds it to the module with those that
// it implies. One that broke before its first name is dropped.
func (p *parser) addJudgement(m *Module, j *Judgement, implied []*Judgement) {
	span := p.since(j.Anchor.Offset)
	j.Anchor.Text = p.textAt(span)

	// Recovery may go back to a name that has been read, which then starts the next judgement.
	if j.Broken {
		j.Names = slices.DeleteFunc(j.Names, func(name Ident) bool { return name.End > span.End })
		implied = slices.DeleteFunc(implied, func(other *Judgement) bool { return other.Names[0].End > span.End })
	}

	if len(j.Names) > 0 {
		m.Judgements = append(m.Judgements, j)
		m.Judgements = append(m.Judgements, implied...)
	}
}

// judgement reads up to the semicolon, and fills in j as it goes, so that a broken judgement keeps
// its names. It gives the judgements that j implies, which only a list category has.
func (p *parser) judgement(j *Judgement) (implied []*Judgement) {
	if j.Form == Cat && p.is(tOpenBracket) {
		return p.listCategory(j)
	}
	j.Names = []Ident{p.name()}
	switch j.Form {
	case Cat:
		j.lists = &lists{context: p.context()}
	case Param:
		// An interface may leave the constructors to its instances.
		if p.accept(tEquals) {
			j.lists = &lists{constructors: separated(p, tBar, p.paramConstructor)}
		}
	case Flag:
		p.expect(tEquals)
		j.Value = p.atom()
	case Fun, Data:
		p.moreNames(j)
		p.functionDeclaration(j)
	default:
		p.moreNames(j)
		p.definition(j)
	}
	return nil
}

// moreNames reads the ", g, h" of "f, g, h".
func (p *parser) moreNames(j *Judgement) {
	for p.accept(tComma) {
		j.Names = append(j.Names, p.name())
	}
}

// paramConstructor reads a constructor with the types of its arguments.
func (p *parser) paramConstructor() Constructor {
	name := p.ident()
	return Constructor{Name: name, Context: p.context()}
}

// functionDeclaration reads what follows the names in "fun f : T", "data f : T" or "data C = f | g".
func (p *parser) functionDeclaration(j *Judgement) {
	if j.Form == Data && p.accept(tEquals) {
		j.Form = DataOfCat
		if !p.is(tSemicolon) {
			constructor := func() Constructor { return Constructor{Name: p.ident()} }
			j.lists = &lists{constructors: separated(p, tBar, constructor)}
		}
		return
	}
	p.expect(tColon)
	j.Type = p.expr()
}

// definition reads what follows the names in a judgement such as "lin f x y = t" or "oper f : T = t".
func (p *parser) definition(j *Judgement) {
	// The arguments of a def are patterns. Other forms take variables, and only after a single name.
	var binders []Binder
	switch {
	case j.Form == Def:
		j.lists = &lists{}
		for !p.is(tEquals) {
			j.lists.patterns = append(j.lists.patterns, p.patternArg())
		}
	case len(j.Names) == 1:
		for p.is(tIdent) || p.is(tUnderscore) || p.is(tOpenBrace) {
			binders = p.appendBinder(binders)
		}
	}

	// An oper without arguments may have a type, and then it needs no value.
	if j.Form == Oper && binders == nil && p.accept(tColon) {
		j.Type = p.expr()
		if !p.is(tEquals) {
			return
		}
	}

	p.expect(tEquals)
	j.Value = p.expr()
	if binders != nil {
		j.Value = &Lambda{Span: binders[0].To(j.Value.Range()), Binders: binders, Body: j.Value}
	}
}

// name reads C, or [C] for the list category.
func (p *parser) name() Ident {
	start := p.start()
	if !p.accept(tOpenBracket) {
		return p.ident()
	}
	element := p.ident()
	p.expect(tCloseBracket)
	return listName(element, p.since(start))
}

// context reads the arguments of a category or a constructor. Each is (x, y : T) or a bare type.
func (p *parser) context() []Hypothesis {
	var context []Hypothesis
	for p.startsAtom() {
		if p.startsHypotheses() {
			context = append(context, p.hypotheses()...)
		} else {
			context = append(context, anonymous(p.atom()))
		}
	}
	return context
}
