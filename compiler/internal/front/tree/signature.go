package tree

import (
	"context"
	"iter"
	"slices"
	"sync"

	"github.com/grafter-gf/grafter/compiler/internal/front/check"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/internal/abstract"
)

// Signature gives the declarations of an abstract module, each of which is checked when it is first needed. It has no
// probabilities, and lasts as long as the context. Its errors may be *check.BrokenError.
func Signature(ctx context.Context, module *modules.Module) abstract.Signature {
	return &signature{ctx: ctx, module: module, functions: map[string]*abstract.Function{}}
}

type signature struct {
	ctx    context.Context
	module *modules.Module

	mutex     sync.Mutex
	functions map[string]*abstract.Function
}

func (s *signature) Name() string { return s.module.Name }

func (s *signature) FunctionNames() iter.Seq[string] {
	return func(yield func(string) bool) {
		for _, fun := range s.module.Declared(modules.Fun) {
			if !yield(fun.Name) {
				return
			}
		}
	}
}

func (s *signature) Function(name string) (*abstract.Function, error) {
	s.mutex.Lock()
	defer s.mutex.Unlock()
	if known := s.functions[name]; known != nil {
		return known, nil
	}
	fun := s.module.Find(modules.Fun, name)
	if fun == nil {
		return nil, nil
	}
	f, err := functionOf(s.ctx, fun)
	s.functions[name] = f
	return f, err
}

func (s *signature) Category(name string) (*abstract.Category, error) {
	cat := s.module.Find(modules.Cat, name)
	if cat == nil {
		return nil, nil
	}
	return categoryOf(s.ctx, cat)
}

// Table gives all the declarations of an abstract module, with the probabilities of some of them.
// The error may be a *check.BrokenError.
func Table(ctx context.Context, module *modules.Module, probabilities map[string]float64) (*abstract.Table, error) {
	funs := module.Declared(modules.Fun)
	table := &abstract.Table{
		Order:      slices.Grow([]string(nil), len(funs)),
		Module:     module.Name,
		Functions:  make(map[string]*abstract.Function, len(funs)),
		Categories: map[string]*abstract.Category{},
	}
	for _, fun := range funs {
		f, err := functionOf(ctx, fun)
		if err != nil {
			return nil, err
		}
		f.Probability = probabilities[f.Name]
		table.Functions[f.Name] = f
		table.Order = append(table.Order, f.Name)
	}
	for _, cat := range module.Declared(modules.Cat) {
		category, err := categoryOf(ctx, cat)
		if err != nil {
			return nil, err
		}
		category.Probability = probabilities[cat.Name]
		table.Categories[cat.Name] = category
	}
	return table, nil
}

// NewGenerator makes the trees whose functions have a lin in a concrete module. The probabilities may be nil.
// The error may be a *check.BrokenError.
func NewGenerator(
	ctx context.Context, concrete *modules.Module, probabilities map[string]float64,
) (*abstract.Generator, error) {
	table, err := Table(ctx, concrete.Abstract, probabilities)
	if err != nil {
		return nil, err
	}
	return abstract.NewGenerator(table, func(name string) bool { return concrete.Find(modules.Lin, name) != nil })
}

// requireSound checks the backbone of a cat or a fun.
func requireSound(ctx context.Context, s *modules.Symbol) error {
	checked, err := check.Symbol(ctx, s)
	if err == nil && checked.Signature == nil {
		return &check.BrokenError{Result: checked}
	}
	return err
}

func functionOf(ctx context.Context, fun *modules.Symbol) (*abstract.Function, error) {
	if err := requireSound(ctx, fun); err != nil {
		return nil, err
	}
	f := &abstract.Function{Name: fun.Name, Constructor: check.IsData(fun)}
	err := translate(ctx, fun, func(t *translator, in scope) {
		f.Type = t.typ(fun.Type.Type, in)
		for _, def := range defsOf(fun) {
			f.Equations = append(f.Equations, t.equation(def, in))
		}
	})
	if err != nil {
		return nil, err
	}
	return f, nil
}

func categoryOf(ctx context.Context, cat *modules.Symbol) (*abstract.Category, error) {
	if err := requireSound(ctx, cat); err != nil {
		return nil, err
	}
	category := &abstract.Category{Name: cat.Name}
	err := translate(ctx, cat, func(t *translator, in scope) { category.Context = t.context(cat.Type.Context(), in) })
	if err != nil {
		return nil, err
	}
	return category, nil
}
