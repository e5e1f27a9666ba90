package expect

import (
	"encoding/xml"
	"fmt"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/internal/terminal"
)

// difference puts brackets around the words from the first that differs to the last.
func difference(want, got string) string {
	a, b := strings.Fields(want), strings.Fields(got)
	before, after := 0, 0
	for before < min(len(a), len(b)) && a[before] == b[before] {
		before++
	}
	for after < min(len(a), len(b))-before && a[len(a)-1-after] == b[len(b)-1-after] {
		after++
	}
	marked := func(words []string) string {
		middle := "[" + strings.Join(words[before:len(words)-after], " ") + "]"
		return strings.Join(slices.Concat(words[:before], []string{middle}, words[len(words)-after:]), " ")
	}
	return "expected: " + marked(a) + "\n     got: " + marked(b)
}

func (r Result) title() string {
	if r.Test == "syntax" {
		return r.Input
	}
	return strings.TrimSpace(fmt.Sprintf("%s %s: %s", r.Language, r.Test, r.Input))
}

// Text describes each failure, and ends with the counts.
func Text(results []Result) string {
	var out strings.Builder
	for _, r := range results {
		if r.Passed {
			continue
		}
		fmt.Fprintf(&out, "%s:%d: %s\n", terminal.Relative(r.File), r.Line, terminal.Printable(r.title()))
		for line := range strings.SplitSeq(r.Message, "\n") {
			fmt.Fprintf(&out, "    %s\n", terminal.Printable(line))
		}
	}
	fmt.Fprintf(&out, "%d passed, %d failed\n", len(results)-Failures(results), Failures(results))
	return out.String()
}

// Failures counts the results that did not pass.
func Failures(results []Result) (count int) {
	for _, r := range results {
		if !r.Passed {
			count++
		}
	}
	return count
}

// JUnit writes a suite for each file.
func JUnit(results []Result) ([]byte, error) {
	type failure struct {
		Message string `xml:"message,attr"`
		Text    string `xml:",chardata"`
	}
	type testCase struct {
		Name    string   `xml:"name,attr"`
		Class   string   `xml:"classname,attr"`
		File    string   `xml:"file,attr"`
		Line    int      `xml:"line,attr"`
		Failure *failure `xml:"failure"`
	}
	type suite struct {
		Name     string     `xml:"name,attr"`
		Tests    int        `xml:"tests,attr"`
		Failures int        `xml:"failures,attr"`
		Cases    []testCase `xml:"testcase"`
	}
	var all struct {
		XMLName xml.Name `xml:"testsuites"`
		Suites  []*suite `xml:"testsuite"`
	}
	for i, r := range results {
		if i == 0 || r.File != results[i-1].File {
			all.Suites = append(all.Suites, &suite{Name: terminal.Relative(r.File)})
		}
		s := all.Suites[len(all.Suites)-1]
		c := testCase{Name: r.title(), Class: s.Name, File: s.Name, Line: r.Line}
		if s.Tests++; !r.Passed {
			s.Failures, c.Failure = s.Failures+1, &failure{r.Message, r.Message}
		}
		s.Cases = append(s.Cases, c)
	}
	data, err := xml.MarshalIndent(all, "", "  ")
	return slices.Concat([]byte(xml.Header), data, []byte("\n")), err
}
