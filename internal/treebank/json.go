package treebank

import (
	"encoding/json"
	"io"

	"github.com/grafter-gf/grafter/compiler"
)

// A JSONWriter is a sink that writes one object for each line of input, with its error if it failed.
type JSONWriter struct{ encoder *json.Encoder }

// NewJSONWriter makes one.
func NewJSONWriter(out io.Writer) JSONWriter {
	encoder := json.NewEncoder(out)
	encoder.SetEscapeHTML(false)
	return JSONWriter{encoder}
}

// Add writes a line.
func (j JSONWriter) Add(s Sentence) error {
	switch {
	case s.Err != nil:
		return j.encoder.Encode(map[string]string{"input": s.Input, "error": s.Err.Error()})
	case s.DependencyTree == nil:
		s.DependencyTree = &compiler.DependencyTree{Words: []compiler.Word{}}
	}
	return j.encoder.Encode(struct {
		Text string `json:"text"`
		*compiler.DependencyTree
	}{s.Text(), s.DependencyTree})
}

// Close does nothing.
func (JSONWriter) Close() error { return nil }
