package compiler

import (
	"context"
	"errors"
	"path/filepath"
	"slices"
	"strings"

	"github.com/grafter-gf/grafter/compiler/internal/base/diag"
	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
	"github.com/grafter-gf/grafter/compiler/internal/front/syntax"
	"github.com/grafter-gf/grafter/compiler/internal/ud/labels"
)

const labelsExtension = ".labels"

func isLabelFile(path string) bool { return filepath.Ext(path) == labelsExtension }

func withExtension(path, extension string) string {
	return strings.TrimSuffix(path, filepath.Ext(path)) + extension
}

func abstractOf(m *modules.Module) *modules.Module {
	if m.Syntax.Kind == syntax.Abstract {
		return m
	}
	return m.Abstract
}

func (o Options) isInLibrary(path string) bool {
	return o.RGL != "" && modules.IsUnder(path, absolute(o.RGL))
}

// labelsBeside looks for the label files that are named after a module and its abstract, if the
// options leave that open. It looks in the library only if it is told to.
func (s *Snapshot) labelsBeside(options Options, main *modules.Module, inLibrary bool) (found, absent []string) {
	abstract := abstractOf(main)
	if options.Labels != nil || options.Sources != nil || abstract == nil {
		return nil, nil
	}
	for _, m := range slices.Compact([]*modules.Module{main, abstract}) {
		path := withExtension(m.Syntax.File.Path, labelsExtension)
		if options.isInLibrary(path) && !inLibrary {
			continue
		}
		// The library keeps the labels of an abstract module in the folder above it.
		if options.isInLibrary(path) && m == abstract && !s.state().Store().Exists(path) {
			path = filepath.Join(filepath.Dir(filepath.Dir(path)), filepath.Base(path))
		}
		if s.state().Store().Exists(path) {
			found = append(found, path)
		} else {
			absent = append(absent, path)
		}
	}
	return found, absent
}

// A request is a module to check, with the options that name its label files.
type request struct {
	options Options
	file    string
}

// requestsFor pairs each label file among some files with the module that it is named after, or else
// with the other files. It reports one that has neither.
func (s *Snapshot) requestsFor(ctx context.Context, options Options, files []string) ([]request, []Diagnostic) {
	var requests []request
	var problems []Diagnostic
	grammars := slices.DeleteFunc(slices.Clone(files), isLabelFile)
	shared := options
	for _, file := range files {
		if !isLabelFile(file) {
			continue
		}
		module := absolute(withExtension(file, ".gf"))
		switch {
		case s.state().Store().Exists(module):
			requests = append(requests, s.requestWithLabels(ctx, options, module, file))
		case len(grammars) > 0:
			shared.Labels = append(slices.Clip(shared.Labels), file)
		default:
			message := "there is no " + filepath.Base(module) + " beside this label file; name its grammar too"
			problems = append(problems, atStart(file, diag.ModuleNotFound, message))
		}
	}
	for _, file := range grammars {
		requests = append(requests, request{options: shared, file: file})
	}
	return requests, problems
}

// requestWithLabels adds one label file to those that a module has anyway, since its rules may speak
// of the labels that the others give.
func (s *Snapshot) requestWithLabels(ctx context.Context, options Options, module, labelFile string) request {
	program, err := s.state().Store().Load(ctx, module, options.search())
	if err == nil && options.Labels == nil { // The check itself reports a module that cannot be read.
		options.Labels, _ = s.labelsBeside(options, program.Main, true)
	}
	options.Labels = append(slices.Clip(options.Labels), labelFile)
	return request{options: options, file: module}
}

// readLabels reports what is wrong in the files, but for the library's, which are for many grammars.
// For UD 2 it reads the directives too, and does not look for the library's own files, which are for UD 1.
func (t *target) readLabels(ud2 bool) (*labels.Config, []diag.Diagnostic, error) {
	var files []*syntax.Module
	beside, _ := t.labelsBeside(t.options, t.main, !ud2)
	for _, path := range append(beside, t.options.Labels...) {
		file := t.readPlain(path)
		if file != nil && !slices.Contains(files, file) {
			files = append(files, file)
		}
	}
	read := labels.Read
	if ud2 {
		read = labels.ReadWithDirectives
	}
	config, found, err := read(t.ctx, abstractOf(t.main), files, t.openIncluded)
	isInLibrary := func(d diag.Diagnostic) bool { return t.options.isInLibrary(d.Site.Anchor.Path) }
	return config, slices.DeleteFunc(found, isInLibrary), err
}

// openIncluded reads a label file that another includes.
func (t *target) openIncluded(path string) (*syntax.Module, error) {
	isPath := func(named string) bool { return absolute(named) == path }
	if t.options.Sources != nil && !slices.ContainsFunc(t.options.Labels, isPath) {
		return nil, errors.New("it is not among the declared files; add it to labels")
	}
	if _, err := t.store.Plain(path); err != nil {
		return nil, &modules.ReadError{Err: err}
	}
	return t.readPlain(path), nil
}

// withIncluded adds to some label files all that they include, whether or not it can be read.
func (s *Snapshot) withIncluded(paths []string) []string {
	all := slices.Clone(paths)
	for i := 0; i < min(len(all), labels.MaxFiles); i++ {
		file, err := s.state().Store().Plain(absolute(all[i]))
		if err != nil {
			continue
		}
		for _, path := range labels.Includes(file) {
			if !slices.Contains(all, path) {
				all = append(all, path)
			}
		}
	}
	return all
}

// checkLabels fails no grammar for a file that nobody named, since GF would not read it.
func (t *target) checkLabels() error {
	own, _ := t.labelsBeside(t.options, t.main, false)
	if len(own)+len(t.options.Labels) == 0 || abstractOf(t.main) == nil {
		return nil
	}
	_, found, err := t.readLabels(t.options.UD2)
	for _, d := range found {
		d.Tentative = d.Tentative || t.options.Labels == nil
		t.report(d)
	}
	return err
}
