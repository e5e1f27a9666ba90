package lsp

import (
	"context"
	"slices"

	"go.lsp.dev/protocol"

	"github.com/grafter-gf/grafter/compiler/ide"
)

var symbolKinds = map[ide.Kind]protocol.SymbolKind{
	ide.Category: protocol.SymbolKindClass, ide.Function: protocol.SymbolKindMethod, ide.Parameter: protocol.SymbolKindEnum,
	ide.Constructor: protocol.SymbolKindConstructor, ide.Operation: protocol.SymbolKindFunction,
}

func (st *state) nested(s ide.Symbol) protocol.DocumentSymbol {
	return protocol.DocumentSymbol{Name: s.Name, Detail: &s.Detail, Kind: symbolKinds[s.Kind],
		Range: st.span(s.Whole), SelectionRange: st.span(s.Place), Children: each(s.Children, st.nested)}
}

func (st *state) flat(s ide.Symbol) protocol.SymbolInformation {
	return protocol.SymbolInformation{Location: st.location(s.Place),
		BaseSymbolInformation: protocol.BaseSymbolInformation{Name: s.Name, Kind: symbolKinds[s.Kind], ContainerName: new(moduleOf(s.Place.File))}}
}

func (st *state) documentSymbol(_ context.Context, p *protocol.DocumentSymbolParams) (any, error) {
	symbols := st.Symbols(pathOf(p.TextDocument.URI))
	if st.nestedSymbols {
		return each(symbols, st.nested), nil
	}
	for _, s := range symbols {
		symbols = append(symbols, s.Children...)
	}
	return each(symbols, st.flat), nil
}

func (st *state) workspaceSymbol(ctx context.Context, p *protocol.WorkspaceSymbolParams) (any, error) {
	const mostSymbols = 500
	symbols, err := st.Search(ctx, p.Query, st.ownDocuments(), mostSymbols)
	return each(symbols, st.flat), err
}

var (
	tokenKinds = []ide.Kind{ide.Module, ide.Category, ide.Function, ide.Parameter, ide.Constructor, ide.Operation, ide.Variable, ide.Field,
		ide.Keyword, ide.Sort, ide.String, ide.Number, ide.Comment}
	legend = protocol.SemanticTokensLegend{
		TokenTypes: []string{"namespace", "class", "method", "enum", "enumMember", "function", "variable", "property",
			"keyword", "type", "string", "number", "comment"},
		TokenModifiers: []string{"declaration", "defaultLibrary"},
	}
)

func (st *state) semanticTokens(ctx context.Context, p *protocol.SemanticTokensParams) (any, error) {
	r := ruler{state: st, file: pathOf(p.TextDocument.URI)}
	tokens, err := st.Tokens(ctx, r.file)
	data, last := make([]uint32, 0, 5*len(tokens)), protocol.Position{}
	for _, token := range tokens {
		span, modifiers := r.span(token.Location), uint32(0)
		if span.Start.Line != last.Line {
			last.Character = 0
		}
		for bit, applies := range []bool{token.Defines, token.Library} {
			if applies {
				modifiers |= 1 << bit
			}
		}
		data = append(data, span.Start.Line-last.Line, span.Start.Character-last.Character, span.End.Character-span.Start.Character,
			uint32(slices.Index(tokenKinds, token.Kind)), modifiers)
		last = span.Start
	}
	return &protocol.SemanticTokens{Data: data}, err
}

func (st *state) foldingRange(_ context.Context, p *protocol.FoldingRangeParams) (any, error) {
	return each(st.Folds(pathOf(p.TextDocument.URI)), func(fold ide.Fold) protocol.FoldingRange {
		made := protocol.FoldingRange{StartLine: uint32(fold.Line - 1), EndLine: uint32(fold.EndLine - 1)}
		if fold.IsComment {
			made.Kind = protocol.FoldingRangeKindComment
		}
		return made
	}), nil
}
