package service

import "github.com/grafter-gf/grafter/pgf"

// A jsonTree is a function with its arguments, or else any other expression in GF's notation.
type jsonTree struct {
	Function string     `json:"fun,omitempty"`
	Node     *int       `json:"fid,omitempty"`
	Children []jsonTree `json:"children,omitempty"`
	Other    string     `json:"other,omitempty"`
}

func (r *request) abstractJSON() (any, error) {
	tree, err := r.tree()
	if err != nil {
		return nil, err
	}
	return r.jsonTreeOf(tree)
}

// jsonTreeOf numbers the nodes as brackets do: from 0, each after its arguments.
func (r *request) jsonTreeOf(tree pgf.Tree) (jsonTree, error) {
	nodes := 0
	var convert func(pgf.Tree) (jsonTree, error)
	convert = func(tree pgf.Tree) (jsonTree, error) {
		children, err := each(tree.Args(), convert)
		if err != nil {
			return jsonTree{}, err
		}
		node := nodes
		nodes++

		converted := jsonTree{Function: functionOf(tree), Node: &node, Children: children}
		if tree.Kind() != pgf.KindFunction || len(tree.Variables()) > 0 || tree.IsImplicit() {
			converted = jsonTree{Other: tree.String()}
		}
		return converted, r.spend(len(converted.Function) + len(converted.Other))
	}
	return convert(tree)
}
