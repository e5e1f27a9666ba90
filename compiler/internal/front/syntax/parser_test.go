package syntax

import (
	"fmt"
	"reflect"
	"strings"
	"testing"

	"github.com/grafter-gf/grafter/compiler/internal/base/source"
)

// show writes a tree without its spans. A node is its type with its parts in parentheses, a list is
// in brackets, and a name is bare. Parts that are empty are left out, and a flag that is set is named.
func show(node any) string { return showValue(reflect.ValueOf(node)) }

func showValue(v reflect.Value) string {
	var parts []string
	switch v.Kind() {
	case reflect.Pointer, reflect.Interface:
		return showValue(v.Elem())
	case reflect.Slice:
		for i := range v.Len() {
			parts = append(parts, showValue(v.Index(i)))
		}
		return "[" + strings.Join(parts, " ") + "]"
	case reflect.Struct:
		for field, value := range v.Fields() {
			switch {
			case value.IsZero() || field.Name == "Span" || field.Name == "Anchor":
			case value.Kind() == reflect.Bool:
				parts = append(parts, field.Name)
			default:
				parts = append(parts, showValue(value))
			}
		}
		name := v.Type().Name()
		if len(parts) == 1 && (name == "Ident" || name == "Binder" || name == "NamePattern") {
			return parts[0]
		}
		return name + "(" + strings.Join(parts, " ") + ")"
	}
	return fmt.Sprint(v)
}

func parse(text string) *Module { return Parse(&source.File{Text: text}) }

// parseWell parses a module that must have no error.
func parseWell(t *testing.T, text string) *Module {
	t.Helper()
	m := parse(text)
	if len(m.Diagnostics) > 0 {
		t.Fatalf("%s: %s", text, m.Diagnostics[0].Message)
	}
	return m
}

func parseExpr(t *testing.T, text string) Expr {
	t.Helper()
	return parseWell(t, "resource R = {oper x = "+text+" ;}").Judgements[0].Value
}

func expectShown(t *testing.T, text, got, want string) {
	t.Helper()
	if got != want {
		t.Errorf("%s\n got %s\nwant %s", text, got, want)
	}
}

func TestExpressions(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{`a ++ b + c ! d | e`, "Variants([Concat([a Glue([b Select(c d)])]) e])"},
		{`t ! f a.b ! c`, "Select(Select(t Apply(f [Project(a b)])) c)"},
		{`(f a) {b} {c = d}`, "Apply(f [a Implicit(b) Record([Field(c d)])])"},
		{`f ?1 ? 2 -1.5`, "Apply(f [Meta() Meta() Int(2) Float(-1.5)])"},
		{`["a b"] ++ [] ++ x.$0`, "Concat([String(a b) String() Project(x $0)])"},
		{`[C a]`, "Apply(ListC [a])"},
		{`r ** {a, b : T}`, "Extend(r RecordType([Field(a T) Field(b T)]))"},
		{`A * B * C`, "RecordType([Field(p1 A) Field(p2 B) Field(p3 C)])"},
		{`<a, <b : Str>>`, "Record([Field(p1 a) Field(p2 Typed(b Sort(Str)))])"},
		{`A -> P => B`, "FuncType(Hypothesis(_ A) TableType(P B))"},
		{`(x, y : A) -> B`, "FuncType(Hypothesis(x A) FuncType(Hypothesis(y A) B))"},
		{`({s : A}) -> B`, "FuncType(Hypothesis(_ RecordType([Field(s A)])) B)"},
		{`\{x}, _ -> b`, "Lambda([Binder(x Implicit) _] b)"},
		{`\\x, _ => b`, "Table([Row(x Table([Row(Wildcard() b)]))])"},
		{`let a : T = b ; c = d in e`, "Let([Field(a T b) Field(c d)] e)"},
		{`e where {a = b}`, "Let([Field(a b)] e)"},
		{`case i of {p => b}`, "Select(Table([Row(p b)]) i)"},
		{`table P [a ; b]`, "Cells(P [a b])"},
		{`table {n : N} {p => b}`, "Table(RecordType([Field(n N)]) [Row(p b)])"},
		{`variants {}`, "Variants()"},
		{`pre {"a" ; "an" / v}`, "Pre(String(a) [PreOption(v String(an))])"},
		{`pre {"e" | #M.v => an ; _ => a}`, "Pre(a [PreOption(Strs([Strs([String(e)]) Project(M v)]) an)])"},
		{`<lin C r : lincat C T>`, "Typed(Lock(C r) Lock(C T OfType))"},
		{`<#p : pattern T>`, "Typed(Quote(p) PatternType(T))"},
	} {
		expectShown(t, c.text, show(parseExpr(t, c.text)), c.want)
	}
}

func TestPatterns(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{`M.C x _`, "NamePattern(M C [x Wildcard()])"},
		{`a | b | c + d`, "SeqPattern(AltPattern([a b c]) d)"},
		{`x@? + ["ab"]*`, "SeqPattern(AsPattern(x CharPattern(Any)) RepeatPattern(CharPattern(ab)))"},
		{`C -#m ~t {x}`, "NamePattern(C [NotPattern(MacroPattern(m)) Wildcard(t) ImplicitPattern(x)])"},
		{`<p, 1>`, "RecordPattern([p1 p2] [p Int(1)])"},
		{`{a, b = p ; c = q}`, "RecordPattern([a b c] [p p q])"},
	} {
		table := parseExpr(t, "table {"+c.text+" => x}").(*Table)
		expectShown(t, c.text, show(table.Rows[0].Pattern), c.want)
	}
}

func TestJudgements(t *testing.T) {
	for _, c := range []struct {
		text string
		form Form
		want string
	}{
		{`cat C (x : A) B`, Cat, "[C] lists([Hypothesis(x A) Hypothesis(_ B)])"},
		{`fun f, g : C`, Fun, "[f g] C"},
		{`data C = f | g`, DataOfCat, "[C] lists([Constructor(f) Constructor(g)])"},
		{`def f (S n) = n`, Def, "[f] n lists([NamePattern(S [n])])"},
		{`param P = A | B Q`, Param, "[P] lists([Constructor(A) Constructor(B [Hypothesis(_ Q)])])"},
		{`oper f : T = v`, Oper, "[f] T v"},
		{`lincat [C] = T`, Lincat, "[ListC] T"},
		{`lin 'f g' x _ = v`, Lin, "[f g] Lambda([x _] v)"},
		{`printname fun f = v`, Printname, "[f] v"},
		{`flags startcat = S`, Flag, "[startcat] S"},
	} {
		j := *parseWell(t, "resource R = {"+c.text+" ;}").Judgements[0]
		if j.Form != c.form {
			t.Errorf("%s: got the form %d, want %d", c.text, j.Form, c.form)
		}
		j.Form = 0
		expectShown(t, c.text, show(j), "Judgement("+c.want+")")
	}
}

func TestListCategories(t *testing.T) {
	for _, c := range []struct{ text, base, cons string }{
		{"[C]", "ListC", "C -> ListC -> ListC"},
		{"[C]{2}", "C -> C -> ListC", "C -> ListC -> ListC"},
		{"[C (n : N)]", "(n : N) -> ListC n", "(n : N) -> C n -> ListC n -> ListC n"},
	} {
		all := parseWell(t, "abstract A = {cat "+c.text+" ;}").Judgements
		expectShown(t, c.text, judgementNames(all), "ListC BaseC ConsC")
		expectShown(t, c.text, show(all[1].Type), show(parseExpr(t, c.base)))
		expectShown(t, c.text, show(all[2].Type), show(parseExpr(t, c.cons)))
	}
}

func TestHeaders(t *testing.T) {
	for _, c := range []struct{ text, parts, imports string }{
		{"abstract A = B [f], C - [g, [D]] ;", "[[Include(B Only [f]) Include(C [g ListD])] [] [] []]", "B C"},
		{"resource R = open A, (Q = B), (C) in {}", "[[] [] [] [Open(A) Open(B Q) Open(C C)]]", "A B C"},
		{"concrete C of A = F with (I = J)", "[[] [Include(F)] [Open(J I)] []]", "A F I J"},
		{"instance C of A = B ** F with (I = J) ** {}", "[[Include(B)] [Include(F)] [Open(J I)] []]", "A B F I J"},
	} {
		m := parseWell(t, c.text)
		var functor []*Include
		if m.Functor != nil {
			functor = append(functor, m.Functor)
		}
		expectShown(t, c.text, show([]any{m.Extends, functor, m.With, m.Opens}), c.parts)
		expectShown(t, c.text, strings.Join(ImportsOf(c.text), " "), c.imports)
	}
}

// judgementNames lists the first name of each judgement, with "!" after one that is broken.
func judgementNames(judgements []*Judgement) string {
	var names []string
	for _, j := range judgements {
		name := j.Names[0].Name
		if j.Broken {
			name += "!"
		}
		names = append(names, name)
	}
	return strings.Join(names, " ")
}

// Each text has one mistake, which must give one error and leave the other judgements whole.
func TestRecovery(t *testing.T) {
	const header = "resource R = {oper\n"
	tooDeep := strings.Repeat("(", MaxNesting)
	for _, c := range []struct{ text, names, message string }{
		{header + "f = ;\ng = y ;}", "f! g", "2:5 expected an expression, found `;`"},
		{header + "f = x\ng y = z ;}", "f! g", "2:5 expected `;` after this"},
		{header + "f = x param P ;}", "f! P", "2:5 expected `;` after this"},
		{header + "f = {a = x\n  b = y} ;\ng = z ;}", "f! g", "2:10 expected `;` after this"},
		{header + "f = (x ;\ng = y ;}", "f! g", "2:8 expected `)`, found `;`"},
		{header + "f = (x ++\ng = y ;}", "f! g", "3:3 expected `)`, found `=`"},
		{header + "f = (\ng : T ;}", "f! g", "3:7 expected `)`, found `;`"},
		{header + "f = % lin C {} ;\ng = y ;}", "f! g", "2:5 unexpected character U+0025 '%'"},
		{header + "f = \"x ;\ng = y ;}", "f! g", "2:5 this string is not closed on its line"},
		{header + "f = x ; {- g = y ;}", "f", "2:9 this comment is never closed with -}"},
		{header + "f = 99999999999999999999 ;}", "f!", "2:5 this number is too large"},
		{header + "f = " + tooDeep + "x ;\ng = y ;}", "f! g", "2:5005 this is nested more than 5,000 deep"},
		{header + "f = x ;\n", "f", "2:8 expected `}` to close the module, but the text ends here"},
		{header + "f = x ;} y", "f", "2:10 expected the end of the file after the module, found `y`"},
		{"resource R {oper f = x ;}", "f", "1:12 expected `=`, found `{`"},
		{"resource R = F with J", "", "1:21 expected (Interface = J)"},
	} {
		m := parse(c.text)
		var messages []string
		for _, d := range m.Diagnostics {
			line, column := m.File.Position(d.Site.Start)
			messages = append(messages, fmt.Sprintf("%d:%d %s", line, column, d.Message))
		}
		title := source.Shorten(c.text, 80)
		expectShown(t, title, strings.Join(messages, "\n"), c.message)
		expectShown(t, title, judgementNames(m.Judgements), c.names)
	}
}

func TestDraft(t *testing.T) {
	for _, c := range []struct{ written, want string }{
		{"f x = {s = g (x.", "f x = {s = g (x.X)};"},
		{"f = let a = case ", "f = let a = case X of {_ => ?} in ?;"},
		{"f = table {<Sg, ", "f = table {<Sg, X> => ?};"},
		{"f = {a = b ; ", "f = {a = b ; X = ?};"},
		{`f = \`, `f = \X -> ?;`},
		{"f = a ; ", "no draft"},
		{"f = % ", "no draft"},
	} {
		m := parse("resource R = {oper " + c.written)
		got := "no draft"
		if j := Draft(m.File, m.Judgements[0], int32(len(m.File.Text)), "X"); j != nil {
			got = j.Anchor.Text
		}
		expectShown(t, c.written, got, c.want)
	}
}

func TestEqual(t *testing.T) {
	for _, c := range []struct {
		a, b string
		want bool
	}{
		{"f a b", "(f  a) {- c -} b", true},
		{"f a b", "f a c", false},
		{"f a b", "f a", false},
		{"a + b", "a ++ b", false},
		{"{a = b}", "{a : T = b}", false},
	} {
		if got := Equal(parseExpr(t, c.a), parseExpr(t, c.b)); got != c.want {
			t.Errorf("%s and %s: got %t", c.a, c.b, got)
		}
	}
}

func TestShift(t *testing.T) {
	anchor := parse("resource R = {oper f = a ; g = b ;}").Judgements[1].Anchor
	for _, c := range []struct {
		text string
		want int32
	}{
		{"resource R = {oper f = a b ; g = b ;}", 2},
		{"resource R = {oper g = b ;}", -8},
		{"resource R = {oper g = c ;}", 0},
	} {
		if got := parse(c.text).Shift(anchor); got != c.want {
			t.Errorf("%s: got %d, want %d", c.text, got, c.want)
		}
	}
}
