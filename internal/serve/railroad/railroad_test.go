package railroad

import (
	"fmt"
	"strings"
	"testing"
)

func show(p Part) string {
	if p.Text != "" {
		return fmt.Sprintf("%s:%s", p.Kind, p.Text)
	}
	var parts []string
	for _, part := range p.Parts {
		parts = append(parts, show(part))
	}
	return fmt.Sprintf("%s(%s)", p.Kind, strings.Join(parts, ", "))
}

func TestRead(t *testing.T) {
	for body, want := range map[string]string{
		`the  owl`:                   "words:the  owl",
		`&lt;b&gt; <token>"</token>`: `sequence(words:<b>, words:")`,
		`see <ruleref uri="#NP"/><tag>out=1;</tag>`:    "sequence(words:see, reference:NP)",
		`<item repeat="0-1">very</item>`:               "optional(words:very)",
		`<ruleref special="NULL"/>`:                    "sequence()",
		`<ruleref special="VOID"/>`:                    "choice()",
		"<one-of>\n<item weight='1'>a</item></one-of>": "choice(words:a)",
		`<item repeat="1-">very</item>`:                "this use of the SRGS element item cannot be drawn",
		`<ruleref special="GARBAGE"/>`:                 "this use of the SRGS element ruleref cannot be drawn",
	} {
		rules, err := Read([]byte(`<grammar><rule id="R">` + body + `</rule></grammar>`))
		got := fmt.Sprint(err)
		if err == nil && len(rules) == 1 && rules[0].Name == "R" {
			got = show(rules[0].Body)
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", body, got, want)
		}
	}
}
