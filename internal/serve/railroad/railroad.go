// Package railroad reads a speech grammar back from the SRGS that the compiler writes, as the nested parts that a
// railroad diagram shows. So the diagrams are of the very rules that a recogniser gets.
package railroad

import (
	"bytes"
	"encoding/xml"
	"errors"
	"fmt"
	"io"
	"strings"
)

// A Rule is one diagram.
type Rule struct {
	Name string `json:"name"`
	Body Part   `json:"body"`
}

// A Kind tells what a part is.
type Kind string

// The kinds. A sequence of no parts matches the empty string, and a choice of none matches nothing.
const (
	Words     Kind = "words"
	Reference Kind = "reference"
	Sequence  Kind = "sequence"
	Choice    Kind = "choice"
	Optional  Kind = "optional"
)

// A Part has a Text, which is some words or the name of a rule, or else other Parts.
type Part struct {
	Kind  Kind   `json:"kind"`
	Text  string `json:"text,omitempty"`
	Parts []Part `json:"parts,omitempty"`
}

// Read gives the rules in their order, with the root first. It leaves out tags and weights.
func Read(srgs []byte) ([]Rule, error) {
	decoder := xml.NewDecoder(bytes.NewReader(srgs))
	var rules []Rule
	for {
		token, err := decoder.Token()
		if errors.Is(err, io.EOF) {
			return rules, nil
		}
		if err != nil {
			return nil, err
		}
		element, ok := token.(xml.StartElement)
		if !ok || element.Name.Local != "rule" {
			continue
		}
		parts, err := readContent(decoder)
		if err != nil {
			return nil, err
		}
		rules = append(rules, Rule{Name: attribute(element, "id"), Body: sequenceOf(parts)})
	}
}

// readContent reads up to the end of the element that was last begun.
func readContent(decoder *xml.Decoder) ([]Part, error) {
	var parts []Part
	for {
		token, err := decoder.Token()
		if err != nil {
			return nil, err
		}
		switch token := token.(type) {
		case xml.EndElement:
			return parts, nil
		case xml.CharData:
			if words := strings.TrimSpace(string(token)); words != "" {
				parts = append(parts, Part{Kind: Words, Text: words})
			}
		case xml.StartElement:
			inside, err := readContent(decoder)
			if err != nil {
				return nil, err
			}
			if token.Name.Local == "tag" {
				continue
			}
			part, err := partOf(token, inside)
			if err != nil {
				return nil, err
			}
			parts = append(parts, part)
		}
	}
}

func partOf(element xml.StartElement, inside []Part) (Part, error) {
	name, repeat, special := element.Name.Local, attribute(element, "repeat"), attribute(element, "special")
	switch {
	case name == "one-of", special == "VOID":
		return Part{Kind: Choice, Parts: inside}, nil
	case name == "item" && repeat == "0-1":
		return Part{Kind: Optional, Parts: []Part{sequenceOf(inside)}}, nil
	case name == "item" && repeat == "", name == "token", special == "NULL":
		return sequenceOf(inside), nil
	case name == "ruleref" && special == "":
		return Part{Kind: Reference, Text: strings.TrimPrefix(attribute(element, "uri"), "#")}, nil
	}
	return Part{}, fmt.Errorf("this use of the SRGS element %s cannot be drawn", name)
}

func sequenceOf(parts []Part) Part {
	if len(parts) == 1 {
		return parts[0]
	}
	return Part{Kind: Sequence, Parts: parts}
}

func attribute(element xml.StartElement, name string) string {
	for _, a := range element.Attr {
		if a.Name.Local == name {
			return a.Value
		}
	}
	return ""
}
