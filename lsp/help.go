package lsp

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strings"

	"go.lsp.dev/protocol"

	"github.com/grafter-gf/grafter/compiler/ide"
)

var markup = regexp.MustCompile("[[:punct:]]")

// fenced makes a block of code that nothing in the text can end.
func fenced(language, text string) string {
	fence := "```"
	for strings.Contains(text, fence) {
		fence += "`"
	}
	return fence + language + "\n" + text + "\n" + fence
}

func (st *state) hover(ctx context.Context, p *protocol.HoverParams) (any, error) {
	h, err := st.Hover(ctx, st.at(p.TextDocumentPositionParams))
	if h == nil {
		return nil, err
	}
	kind, parts := protocol.MarkupKindPlainText, []string{h.Signature, h.Comment, h.Details}
	if st.markdown {
		kind, parts[0], parts[1] = protocol.MarkupKindMarkdown, fenced("gf", h.Signature), markup.ReplaceAllString(h.Comment, `\$0`)
		if h.Details != "" {
			parts[2] = fenced("text", h.Details)
		}
	}
	text := strings.Join(slices.DeleteFunc(parts, func(part string) bool { return part == "" }), "\n\n")
	return &protocol.Hover{Contents: &protocol.MarkupContent{Kind: kind, Value: text}, Range: new(st.span(h.Location))}, err
}

var completionKinds = map[ide.Kind]protocol.CompletionItemKind{
	ide.Module: protocol.CompletionItemKindModule, ide.Category: protocol.CompletionItemKindClass, ide.Function: protocol.CompletionItemKindMethod,
	ide.Parameter: protocol.CompletionItemKindEnum, ide.Constructor: protocol.CompletionItemKindConstructor, ide.Operation: protocol.CompletionItemKindFunction,
	ide.Variable: protocol.CompletionItemKindVariable, ide.Field: protocol.CompletionItemKindField, ide.Keyword: protocol.CompletionItemKindKeyword,
	ide.Sort: protocol.CompletionItemKindKeyword,
}

func (st *state) completion(ctx context.Context, p *protocol.CompletionParams) (any, error) {
	found, isCut, err := st.Complete(ctx, st.at(p.TextDocumentPositionParams))
	list := &protocol.CompletionList{IsIncomplete: isCut, Items: make([]protocol.CompletionItem, len(found))}
	for i, c := range found {
		list.Items[i] = protocol.CompletionItem{Label: c.Name, Kind: completionKinds[c.Kind], Detail: protocol.NewOptional(c.Detail), SortText: protocol.NewOptional(fmt.Sprintf("%03d", i))}
	}
	return list, err
}

func (st *state) signatureHelp(ctx context.Context, p *protocol.SignatureHelpParams) (any, error) {
	call, err := st.Call(ctx, st.at(p.TextDocumentPositionParams))
	if call == nil || len(call.Signatures) == 0 {
		return nil, err
	}
	return &protocol.SignatureHelp{Signatures: each(call.Signatures, st.signature),
		ActiveSignature: new(uint32(call.Active)), ActiveParameter: protocol.NewNullable(uint32(call.Argument))}, nil
}

func (st *state) signature(s ide.Signature) protocol.SignatureInformation {
	made := protocol.SignatureInformation{Label: s.Name + " : "}
	for _, argument := range s.Arguments {
		var label protocol.ParameterInformationLabel = protocol.String(argument)
		if start := st.units(made.Label); st.labelOffsets {
			label = protocol.ParameterInformationLabelTuple{start, start + st.units(argument)}
		}
		made.Label, made.Parameters = made.Label+argument+" -> ", append(made.Parameters, protocol.ParameterInformation{Label: label})
	}
	if made.Label += s.Result; s.Comment != "" {
		made.Documentation = protocol.String(s.Comment)
	}
	return made
}

func (st *state) codeLens(ctx context.Context, p *protocol.CodeLensParams) (any, error) {
	costs, err := st.Costs(ctx, pathOf(p.TextDocument.URI))
	return each(costs, func(cost ide.Cost) protocol.CodeLens {
		return protocol.CodeLens{Range: st.span(cost.Location), Command: protocol.Command{Title: cost.Text}}
	}), err
}
