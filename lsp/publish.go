package lsp

import (
	"maps"
	"path/filepath"
	"reflect"
	"slices"
	"sync"

	"go.lsp.dev/protocol"

	"github.com/grafter-gf/grafter/compiler"
)

// A publication is the diagnostics that were sent for one file.
type publication struct {
	document    *document // the version that they are about; nil if the file was not open
	diagnostics []compiler.Diagnostic
}

// publications records what was last sent for each file. It is safe for concurrent use.
//
// A client that asks for quick fixes sends a diagnostic back, but not every client keeps the protocol's
// data field. So the fixes stay here, and the diagnostic's code and range find them.
type publications struct {
	mu     sync.Mutex
	byFile map[string]publication
}

func newPublications() *publications { return &publications{byFile: map[string]publication{}} }

func (p *publications) set(file string, sent publication) {
	p.mu.Lock()
	defer p.mu.Unlock()
	p.byFile[file] = sent
	if sent.document == nil && len(sent.diagnostics) == 0 {
		delete(p.byFile, file)
	}
}

func (p *publications) of(file string) publication {
	p.mu.Lock()
	defer p.mu.Unlock()
	return p.byFile[file]
}

func (p *publications) files() []string {
	p.mu.Lock()
	defer p.mu.Unlock()
	return slices.Collect(maps.Keys(p.byFile))
}

// current gives the diagnostics that were sent for an open file. It gives none unless they were sent for its
// current version, since their places and edits would miss their text in another.
func (p *publications) current(file string, open *document) []compiler.Diagnostic {
	sent := p.of(file)
	if open == nil || sent.document != open {
		return nil
	}
	return sent.diagnostics
}

// publish sends the diagnostics that have changed.
func (r *round) publish() {
	// A file with no diagnostics has an entry too, so that its old ones are cleared.
	byFile := map[string][]compiler.Diagnostic{}
	for _, file := range r.published.files() {
		byFile[file] = nil
	}
	var current, old [][]compiler.Diagnostic
	isRead := map[string]bool{} // the open files that an up-to-date result has read
	for _, path := range slices.Sorted(maps.Keys(r.results)) {
		known := r.results[path]
		if r.isOutOfContext(path) {
			continue
		}
		if known.isStale || known.isPartial {
			old = append(old, known.lasting.in(r.st.documents))
		}
		if known.isStale {
			continue
		}
		current = append(current, known.shown)
		for file := range r.st.documents {
			if _, ok := slices.BinarySearch(known.inputs.Files, file); ok {
				isRead[file] = true
				byFile[file] = nil
			}
		}
	}
	// Of two that say the same, the first is kept, so the current ones come first.
	for _, problem := range compiler.Merge(slices.Concat(current, old)...) {
		byFile[problem.File] = append(byFile[problem.File], problem)
	}

	for _, file := range slices.Sorted(maps.Keys(byFile)) {
		// The editor keeps the diagnostics that it has for an open file until the file's turn has come.
		isAwaited := r.st.documents[file] != nil && !isRead[file] && r.isAnyDue()
		if !isAwaited {
			r.publishFile(r.st, file, byFile[file])
		}
	}
}

// isAnyDue tells whether some root is still to be checked.
func (r *round) isAnyDue() bool { return slices.ContainsFunc(r.plan.roots, r.isDue) }

func (r *round) isDue(root root) bool {
	known := r.results[root.path]
	return known == nil || known.isStale
}

// publishFile sends the diagnostics of a file, unless the client has just these for this version.
func (d *diagnoser) publishFile(st *state, file string, diagnostics []compiler.Diagnostic) {
	last := d.published.of(file)
	next := publication{document: st.documents[file], diagnostics: diagnostics}
	if next.document == last.document && reflect.DeepEqual(next.diagnostics, last.diagnostics) {
		return
	}
	params := &protocol.PublishDiagnosticsParams{URI: st.uri(file), Diagnostics: each(diagnostics, st.diagnostic)}
	switch {
	case next.document != nil:
		params.Version = protocol.NewOptional(next.document.version)
	case last.document != nil:
		// The file has been closed, and the client has its diagnostics under its own spelling of the URI.
		params.URI = last.document.uri
	}
	d.published.set(file, next)
	d.notify(protocol.MethodTextDocumentPublishDiagnostics, params)
}

var severities = map[compiler.Severity]protocol.DiagnosticSeverity{
	compiler.Error:   protocol.DiagnosticSeverityError,
	compiler.Warning: protocol.DiagnosticSeverityWarning,
	compiler.Info:    protocol.DiagnosticSeverityInformation,
}

// unnecessaryCodes are about text that has no effect, which an editor may fade.
var unnecessaryCodes = []string{compiler.CodeContradiction, compiler.CodeDeadFunction, compiler.CodeNotInAbstract}

// diagnostic converts one to the protocol, with no more than the client can show.
func (st *state) diagnostic(d compiler.Diagnostic) protocol.Diagnostic {
	converted := protocol.Diagnostic{
		Range:    st.span(d.Location),
		Severity: severities[d.Severity],
		Code:     protocol.String(d.Code),
		Source:   protocol.NewOptional(serverName),
		Message:  protocol.String(d.Message),
	}
	if st.unnecessaryTag && slices.Contains(unnecessaryCodes, d.Code) {
		converted.Tags = protocol.NewDiagnosticTags(protocol.DiagnosticTagUnnecessary)
	}
	for _, related := range d.Related {
		// Predef is in no file, and so has no absolute path.
		if st.relatedPlaces && filepath.IsAbs(related.File) {
			converted.RelatedInformation = append(converted.RelatedInformation, protocol.DiagnosticRelatedInformation{
				Location: st.location(related.Location),
				Message:  related.Message,
			})
		}
	}
	return converted
}
