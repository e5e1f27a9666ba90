// Package lexing has the operations on strings that GF's shell offers. A lexer turns written text into tokens with
// spaces between them, and an unlexer does the reverse.
package lexing

import (
	"fmt"
	"regexp"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/grafter-gf/grafter/internal/spelling"
)

// An Operation is a lexer or an unlexer.
type Operation struct {
	Name, Help string
	apply      func(string) string
}

// Operations lists those that are implemented.
var Operations = []Operation{
	{Name: "bind", Help: "join the tokens around &+, and capitalise after &|", apply: bind},
	{Name: "lextext", Help: "split off punctuation, and start sentences in lower case", apply: lexText},
	{Name: "unlextext", Help: "bind, attach punctuation, and start sentences with capitals", apply: unlexText},
	{Name: "lexcode", Help: "split into the names, numbers and symbols of a program", apply: lexCode},
	{Name: "unlexcode", Help: "take away the spaces inside brackets and after them", apply: unlexCode},
	{Name: "lexmixed", Help: `lexcode in $...$, \(...\) and \[...\], and lextext elsewhere`, apply: lexMixed},
	{Name: "unlexmixed", Help: "unlexcode in the same places, and unlextext elsewhere", apply: unlexMixed},
	{Name: "chars", Help: "make a token of each character", apply: chars},
	{Name: "unchars", Help: "take away all spaces", apply: unchars},
	{Name: "words", Help: "leave one space between tokens", apply: words},
	{Name: "unwords", Help: "the same as -words", apply: words},
	{Name: "to_html", Help: "make a web page of the lines", apply: toHTML},
	{Name: "to_utf8", Help: "change nothing, since all text is Unicode", apply: strings.Clone},
	{Name: "from_utf8", Help: "the same as -to_utf8", apply: strings.Clone},
}

// Missing names those of GF that are not implemented, which are mostly transliterations.
func Missing() []string {
	names := []string{"lexgreek", "lexgreek2", "unlexgreek"}
	for script := range strings.FieldsSeq("amharic ancientgreek arabic arabic_unvocalized cp1251 devanagari greek " +
		"hebrew nepali persian sanskrit sindhi telugu thai urdu") {
		names = append(names, "to_"+script, "from_"+script)
	}
	return names
}

// Find gives the operation of a name, or nil.
func Find(name string) *Operation {
	at := slices.IndexFunc(Operations, func(o Operation) bool { return o.Name == name })
	if at < 0 {
		return nil
	}
	return &Operations[at]
}

// Compose gives the function that applies some operations in their order.
func Compose(names []string) (func(string) string, error) {
	var steps []*Operation
	for _, name := range names {
		step := Find(name)
		if step == nil {
			return nil, fmt.Errorf("the operation %s is not implemented", name)
		}
		steps = append(steps, step)
	}
	return func(text string) string {
		for _, step := range steps {
			text = step.apply(text)
		}
		return text
	}, nil
}

// Between makes an operation change only what stands between two delimiters.
func Between(opening, closing string, operation func(string) string) func(string) string {
	enclosed := regexp.MustCompile("(?s)" + regexp.QuoteMeta(opening) + ".*?" + regexp.QuoteMeta(closing))
	return func(text string) string {
		return enclosed.ReplaceAllStringFunc(text, func(found string) string {
			return opening + operation(found[len(opening):len(found)-len(closing)]) + closing
		})
	}
}

func words(text string) string   { return strings.Join(strings.Fields(text), " ") }
func unchars(text string) string { return strings.Join(strings.Fields(text), "") }
func chars(text string) string   { return strings.Join(strings.Split(unchars(text), ""), " ") }

// withFirst changes the case of the first letter.
func withFirst(change func(rune) rune, word string) string {
	first, size := utf8.DecodeRuneInString(word)
	if first == utf8.RuneError {
		return word
	}
	return string(change(first)) + word[size:]
}

// bind is not spelling.Boundary's work: GF's unlexer gives upper case, and not title case, after &|.
func bind(text string) string {
	var out strings.Builder
	isJoined, isCapital := true, false
	for token := range strings.FieldsSeq(text) {
		switch token {
		case spelling.BindMark:
			isJoined = true
			continue
		case spelling.CapitalMark:
			isCapital = true
			continue
		}
		if !isJoined {
			out.WriteByte(' ')
		}
		if isCapital {
			token = withFirst(unicode.ToUpper, token)
		}
		out.WriteString(token)
		isJoined, isCapital = false, false
	}
	return out.String()
}

func endsSentence(token string) bool { return token == "." || token == "?" || token == "!" }
func isPunctuation(token string) bool {
	return endsSentence(token) || token == "," || token == ":" || token == ";"
}

var textToken = regexp.MustCompile(`[.?!,:;]|[^.?!,:;\s\p{Z}]+`)

func lexText(text string) string { return lexProse(text, true) }

func lexProse(text string, startsSentence bool) string {
	tokens := textToken.FindAllString(text, -1)
	for i, token := range tokens {
		if startsSentence {
			tokens[i] = withFirst(unicode.ToLower, token)
		}
		startsSentence = endsSentence(token)
	}
	return strings.Join(tokens, " ")
}

func unlexText(text string) string { return unlexProse(bind(text), true) }

func unlexProse(text string, startsSentence bool) string {
	var out strings.Builder
	for token := range strings.FieldsSeq(text) {
		// A string literal in a linearization stands for its content.
		if len(token) >= 2 && token[0] == '"' && token[len(token)-1] == '"' {
			token = token[1 : len(token)-1]
		}
		if out.Len() > 0 && !isPunctuation(token) {
			out.WriteByte(' ')
		}
		if startsSentence {
			token = withFirst(unicode.ToUpper, token)
		}
		out.WriteString(token)
		startsSentence = endsSentence(token)
	}
	return out.String()
}

// codeToken has the tokens of Haskell: strings, characters, numbers, names, operators and single characters.
var codeToken = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.[^']*)'|0[xX][[:xdigit:]]+|` +
	`\d+(?:\.\d+)?(?:[eE][-+]?\d+)?|[\pL_][\pL\pN_']*|[-!#$%&*+./<=>?@\\^|:~]+|\S`)

func lexCode(text string) string { return strings.Join(codeToken.FindAllString(text, -1), " ") }

func unlexCode(text string) string {
	isOneOf := func(token, characters string) bool { return len(token) == 1 && strings.Contains(characters, token) }
	var out strings.Builder
	previous := ""
	for token := range strings.FieldsSeq(text) {
		if previous != "" && !isOneOf(previous, "()[]{}") && !isOneOf(token, ")]}") {
			out.WriteByte(' ')
		}
		out.WriteString(token)
		previous = token
	}
	return out.String()
}

// formula finds the code in a mixed text. Each way to write it has three groups: the opening, the code and the closing.
var formula = regexp.MustCompile(`(?s)(\$)(.*?)(\$)|(\\\()(.*?)(\\\))|(\\\[)(.*?)(\\\])`)

// mixed changes the prose and the formulas of a text, and gives the pieces that are not empty.
func mixed(text string, prose func(string, bool) string, code func(opening, code, closing string) string) []string {
	var pieces []string
	end := 0
	for _, match := range formula.FindAllStringSubmatchIndex(text, -1) {
		groups := slices.DeleteFunc(slices.Clone(match[2:]), func(offset int) bool { return offset < 0 })
		group := func(i int) string { return text[groups[2*i]:groups[2*i+1]] }
		pieces = append(pieces, prose(text[end:match[0]], end == 0), code(group(0), group(1), group(2)))
		end = match[1]
	}
	pieces = append(pieces, prose(text[end:], end == 0))
	return slices.DeleteFunc(pieces, func(piece string) bool { return piece == "" })
}

func lexMixed(text string) string {
	code := func(opening, code, closing string) string {
		return words(opening + " " + lexCode(code) + " " + closing)
	}
	return strings.Join(mixed(text, lexProse, code), " ")
}

func unlexMixed(text string) string {
	code := func(opening, code, closing string) string { return opening + unlexCode(code) + closing }
	var out strings.Builder
	for i, piece := range mixed(bind(text), unlexProse, code) {
		if i > 0 && !isPunctuation(piece[:1]) {
			out.WriteByte(' ')
		}
		out.WriteString(piece)
	}
	return out.String()
}

func toHTML(text string) string {
	const head = "<html>\n<head>\n<meta http-equiv=\"Content-Type\" content=\"text/html; charset=UTF-8\" />\n</head>\n"
	body := strings.ReplaceAll(strings.TrimSuffix(text, "\n"), "\n", "\n<br>\n")
	return head + "<body>\n" + body + "\n</body>\n</html>\n"
}
