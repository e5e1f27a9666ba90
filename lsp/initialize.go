package lsp

import (
	"slices"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"

	"github.com/grafter-gf/grafter/internal/release"
)

// A client is what the editor can do.
type client struct {
	utf8, markdown, related, tags, nestedSymbols, labelOffsets, actions, progress bool
}

func isSet(flag *bool) bool { return flag != nil && *flag }

func orZero[T any](value *T) *T {
	if value == nil {
		return new(T)
	}
	return value
}

func clientOf(c protocol.ClientCapabilities) client {
	text := orZero(c.TextDocument)
	diagnostics := orZero(text.PublishDiagnostics)
	return client{
		utf8:          slices.Contains(orZero(c.General).PositionEncodings, protocol.PositionEncodingKindUTF8),
		markdown:      slices.Contains(orZero(text.Hover).ContentFormat, protocol.MarkupKindMarkdown),
		related:       isSet(diagnostics.RelatedInformation),
		tags:          slices.Contains(diagnostics.TagSupport.ValueSet, protocol.DiagnosticTagUnnecessary),
		nestedSymbols: isSet(orZero(text.DocumentSymbol).HierarchicalDocumentSymbolSupport),
		labelOffsets:  isSet(orZero(orZero(orZero(text.SignatureHelp).SignatureInformation).ParameterInformation).LabelOffsetSupport),
		actions:       orZero(text.CodeAction).CodeActionLiteralSupport.CodeActionKind.ValueSet != nil,
		progress:      isSet(orZero(c.Window).WorkDoneProgress),
	}
}

func pathOf(u uri.URI) string {
	if parsed, err := uri.Parse(string(u)); err == nil && parsed.Scheme() == "file" {
		return parsed.FsPath()
	}
	return ""
}

func pathsOf(folders []protocol.WorkspaceFolder) []string {
	var paths []string
	for _, folder := range folders {
		if path := pathOf(folder.URI); path != "" {
			paths = append(paths, path)
		}
	}
	return paths
}

func (s *server) initialize(p *protocol.InitializeParams) *protocol.InitializeResult {
	folders, _ := p.WorkspaceFolders.Get()
	if root := p.RootURI; len(folders) == 0 && root != nil { //nolint:staticcheck // Older clients send nothing else.
		folders = []protocol.WorkspaceFolder{{URI: *root}}
	}
	s.phase, s.client, s.folders = serving, clientOf(p.Capabilities), pathsOf(folders)
	s.tasks.Go((&diagnoser{server: s}).run)
	const yes = protocol.Boolean(true)
	c := protocol.ServerCapabilities{
		PositionEncoding:        protocol.PositionEncodingKindUTF16,
		TextDocumentSync:        &protocol.TextDocumentSyncOptions{OpenClose: new(true), Change: new(protocol.TextDocumentSyncKindIncremental), Save: yes},
		CompletionProvider:      &protocol.CompletionOptions{TriggerCharacters: []string{"."}},
		SignatureHelpProvider:   &protocol.SignatureHelpOptions{TriggerCharacters: []string{" "}},
		HoverProvider:           yes,
		DefinitionProvider:      yes,
		ImplementationProvider:  yes,
		ReferencesProvider:      yes,
		DocumentSymbolProvider:  yes,
		WorkspaceSymbolProvider: yes,
		FoldingRangeProvider:    yes,
		RenameProvider:          yes,
		CodeLensProvider:        &protocol.CodeLensOptions{ResolveProvider: new(false)},
		SemanticTokensProvider:  &protocol.SemanticTokensOptions{Legend: legend, Full: yes},
		Workspace:               &protocol.WorkspaceOptions{WorkspaceFolders: &protocol.WorkspaceFoldersServerCapabilities{Supported: new(true), ChangeNotifications: yes}},
	}
	if s.client.utf8 {
		c.PositionEncoding = protocol.PositionEncodingKindUTF8
	}
	if s.client.actions {
		c.CodeActionProvider = &protocol.CodeActionOptions{CodeActionKinds: []protocol.CodeActionKind{protocol.CodeActionKindQuickFix}}
	}
	if isSet(orZero(orZero(p.Capabilities.TextDocument).Rename).PrepareSupport) {
		c.RenameProvider = &protocol.RenameOptions{PrepareProvider: new(true)}
	}
	return &protocol.InitializeResult{Capabilities: c, ServerInfo: protocol.ServerInfo{Name: "grafter", Version: protocol.NewOptional(release.Version())}}
}
