package lsp

import (
	"context"
	"path/filepath"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/grafter-gf/grafter/compiler/ide"
)

// A requestHandler runs in a task of its own, and sees only its state. Its result is sent as JSON.
type requestHandler func(ctx context.Context, st *state, params []byte) (any, error)

var requests = map[string]requestHandler{
	protocol.MethodTextDocumentDefinition:         requestAboutNames((*state).definition),
	protocol.MethodTextDocumentReferences:         requestAboutNames((*state).references),
	protocol.MethodTextDocumentImplementation:     requestAboutNames((*state).implementation),
	protocol.MethodTextDocumentPrepareRename:      request((*state).renamable),
	protocol.MethodTextDocumentRename:             request((*state).rename),
	protocol.MethodTextDocumentCodeAction:         request((*state).codeAction),
	protocol.MethodTextDocumentFormatting:         request((*state).formatting),
	protocol.MethodTextDocumentHover:              requestAboutNames((*state).hover),
	protocol.MethodTextDocumentCompletion:         requestAboutNames((*state).completion),
	protocol.MethodTextDocumentSignatureHelp:      request((*state).signatureHelp),
	protocol.MethodTextDocumentCodeLens:           request((*state).codeLens),
	protocol.MethodCodeLensResolve:                request((*state).resolveLens),
	protocol.MethodTextDocumentDocumentSymbol:     request((*state).documentSymbol),
	protocol.MethodWorkspaceSymbol:                request((*state).workspaceSymbol),
	protocol.MethodTextDocumentSemanticTokensFull: request((*state).semanticTokens),
	protocol.MethodTextDocumentFoldingRange:       request((*state).foldingRange),
}

// projectWide requests read files that nothing watches, so the disk is looked at first.
var projectWide = []string{
	protocol.MethodTextDocumentReferences,
	protocol.MethodTextDocumentImplementation,
	protocol.MethodTextDocumentRename,
	protocol.MethodWorkspaceSymbol,
}

// titleOf names the work on a request, for when it takes long.
func titleOf(method string) string {
	switch {
	case method == protocol.MethodTextDocumentRename:
		return "Renaming"
	case slices.Contains(projectWide, method):
		return "Searching"
	}
	return "Reading the grammar"
}

// request makes a handler of a method that takes its parameters decoded.
func request[Params any](handle func(*state, context.Context, *Params) (any, error)) requestHandler {
	return requestUnless(isOtherFile, handle)
}

// requestAboutNames is request for a method that also answers about the functions and categories in a label file.
func requestAboutNames[Params any](handle func(*state, context.Context, *Params) (any, error)) requestHandler {
	return requestUnless(func(path string) bool { return isOtherFile(path) && !ide.IsLabelFile(path) }, handle)
}

// requestUnless gives no answer about some files.
func requestUnless[Params any](
	isIgnored func(path string) bool, handle func(*state, context.Context, *Params) (any, error),
) requestHandler {
	return func(ctx context.Context, st *state, encoded []byte) (any, error) {
		params, err := decode[Params](encoded)
		if err != nil {
			return nil, err
		}
		if isIgnored(documentOf(encoded)) {
			return nil, nil
		}
		return handle(st, ctx, params)
	}
}

// isOtherFile tells a companion or a BNF file, which is no GF to ask about.
func isOtherFile(path string) bool {
	return ide.IsCompanion(path) || slices.Contains(bnfExtensions, filepath.Ext(path))
}

// documentOf gives the path of the file that a request is about, or "".
func documentOf(encoded []byte) string {
	// The parameters of a code lens are only the document, so those of any request about one can be read as such.
	params, err := decode[protocol.CodeLensParams](encoded)
	if err != nil {
		return ""
	}
	return pathOf(params.TextDocument.URI)
}

// each converts the items of a list. It never gives nil, which would be sent as null.
func each[A, B any](items []A, convert func(A) B) []B {
	converted := make([]B, len(items))
	for i, item := range items {
		converted[i] = convert(item)
	}
	return converted
}
