package lsp

import (
	"context"
	"strconv"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/compiler/ide"
)

// mostLenses bounds those of a file. The protocol cannot ask for only those in view, and asks again after each edit.
const mostLenses = 1000

// codeLens shows the cost of each lin above it, and in a lexicon that of the lins around the last edit. A client that
// can resolve lenses gets only their places, so that rules are counted just for those in view.
func (st *state) codeLens(ctx context.Context, p *protocol.CodeLensParams) (any, error) {
	path := pathOf(p.TextDocument.URI)
	open := st.documents[path]
	places, err := st.CostPlacesNear(ctx, ide.Position{File: path, Line: orZero(open).editedLine}, mostLenses)
	if err != nil || len(places) == 0 {
		return []protocol.CodeLens{}, err
	}
	if st.resolveLenses && open != nil {
		lenses := each(places, func(place compiler.Location) protocol.CodeLens {
			return protocol.CodeLens{Range: st.span(place), Data: lensData(open)}
		})
		return lenses, nil
	}
	costs, err := st.CostsAt(ctx, path, places)
	return each(costs, st.lens), err
}

// lensData tells which text a lens is for.
func lensData(d *document) protocol.LSPAny { return protocol.LSPAny(strconv.Itoa(d.serial)) }

func (st *state) lens(cost ide.Cost) protocol.CodeLens {
	return protocol.CodeLens{Range: st.span(cost.Location), Command: protocol.Command{Title: cost.Text}}
}

// resolveLens gives a lens its text. One from before an edit is refused, since its place may be another lin's now.
func (st *state) resolveLens(ctx context.Context, lens *protocol.CodeLens) (any, error) {
	// A lens with no data was sent whole.
	if len(lens.Data) == 0 {
		return lens, nil
	}
	for _, d := range st.documents {
		if string(lensData(d)) != string(lens.Data) {
			continue
		}
		cost, err := st.CostAt(ctx, st.position(d.uri, lens.Range.Start))
		if err != nil {
			return nil, err
		}
		if cost != nil {
			return st.lens(*cost), nil
		}
	}
	return nil, jsonrpc2.NewError(jsonrpc2.Code(protocol.LSPErrorCodesContentModified), "the lens is out of date")
}
