package canonical

// This file finds the words that inflect alike, so that later stages can do their work once for all of them.

import (
	"encoding/binary"
	"slices"
	"unique"

	"github.com/grafter-gf/grafter/compiler/internal/base/decision"
	"github.com/grafter-gf/grafter/compiler/internal/front/eval"
	"github.com/grafter-gf/grafter/compiler/internal/front/typed"
	"github.com/grafter-gf/grafter/internal/spelling"
)

// A Paradigm is the same for words whose terms differ only in their forms, and in which the same forms coincide.
// So "owl" shares one with "cat", and not with "sheep". The zero Paradigm is none.
type Paradigm struct{ handle unique.Handle[paradigmKey] }

type paradigmKey struct {
	layout *Layout
	term   string // its features and its strings, with a number for each form
}

// maxParadigmKey bounds a key in bytes. A term that shares its parts could give an exponentially long one.
const maxParadigmKey = 1 << 14

// These bytes tell the parts of a key apart.
const (
	tagEmpty = iota
	tagForm
	tagSpecial
	tagConcat
	tagVariants
	tagSwitch
)

// findParadigm gives that of a word. There is none for one with a pre, or with variants of more than strings.
func (t *Term) findParadigm() Paradigm {
	if len(t.Args) > 0 || t.Choices > 0 || t.Defined != decision.True || t.Failure != nil {
		return Paradigm{}
	}

	// Buffers of a constant size stay on the stack, and few words outgrow these.
	key := make([]byte, 0, 256)
	forms := t.AppendForms(make([]eval.Value, 0, 32))

	// With no arguments and no choices, each feature is a constant.
	for _, feature := range t.Features {
		key = binary.AppendUvarint(key, uint64(feature.Value))
	}
	for _, text := range t.Strings {
		key = t.appendKey(key, text, forms)
		if key == nil {
			return Paradigm{}
		}
	}
	return Paradigm{handle: unique.Make(paradigmKey{layout: t.Result, term: string(key)})}
}

// appendKey writes a string of a word, with each form as its place among the forms. It gives nil if the string can be
// in no paradigm.
func (t *Term) appendKey(key []byte, text eval.Value, forms []eval.Value) []byte {
	if key == nil || len(key) > maxParadigmKey {
		return nil
	}
	var parts []eval.Value
	switch typedText := text.(type) {
	case typed.Word:
		if typedText == eval.Empty {
			return append(key, tagEmpty)
		}
		form := slices.Index(forms, text)
		if form < 0 {
			return nil
		}
		return binary.AppendUvarint(append(key, tagForm), uint64(form))
	case spelling.Special:
		return append(key, tagSpecial, byte(typedText))
	case *eval.Concat:
		key = t.appendKey(append(key, tagConcat), typedText.Left, forms)
		return t.appendKey(key, typedText.Right, forms)
	case *eval.Variants:
		parts = typedText.Options
		key = append(key, tagVariants)
	case *eval.Switch:
		// Only a switch on a whole index of the layout is sure to be the same in another word.
		selector := slices.Index(t.Result.indexNumbers, typedText.Selector)
		if selector < 0 {
			return nil
		}
		parts = typedText.Cases
		key = binary.AppendUvarint(append(key, tagSwitch), uint64(selector))
	default:
		return nil
	}

	key = binary.AppendUvarint(key, uint64(len(parts)))
	for _, part := range parts {
		key = t.appendKey(key, part, forms)
	}
	return key
}

// AppendForms appends the different forms of a word that has a paradigm, each a typed.Word. The words of one paradigm
// have theirs in the same order.
func (t *Term) AppendForms(forms []eval.Value) []eval.Value {
	// Each part that is visited takes a byte of a key, so a word with more has no paradigm.
	visitsLeft := maxParadigmKey
	for _, text := range t.Strings {
		forms = appendForms(forms, text, &visitsLeft)
	}
	return forms
}

func appendForms(forms []eval.Value, text eval.Value, visitsLeft *int) []eval.Value {
	*visitsLeft--
	if *visitsLeft < 0 {
		return forms
	}
	if word, isWord := text.(typed.Word); isWord {
		if word == eval.Empty || slices.Contains(forms, text) {
			return forms
		}
		return append(forms, text)
	}
	for _, part := range Inside(text) {
		forms = appendForms(forms, part, visitsLeft)
	}
	return forms
}
