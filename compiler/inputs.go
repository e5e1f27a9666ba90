package compiler

import (
	"context"
	"errors"
	"slices"

	"github.com/grafter-gf/grafter/compiler/internal/front/modules"
)

// Inputs are all that the result for a target depends on. The paths are absolute and sorted.
type Inputs struct {
	// Files are read.
	Files []string
	// Absent are the paths at which a new file would be read.
	Absent []string
	// Scanned are the folders in which a new folder would be searched.
	Scanned []string
}

// Inputs tells what checking or building a file reads.
func (s *Snapshot) Inputs(ctx context.Context, options Options, file string) (Inputs, error) {
	in, err := s.moduleInputs(ctx, options, file)
	if err != nil {
		return Inputs{}, err
	}

	// A file that the options name is an input whether or not it exists.
	for _, path := range append(s.withIncluded(options.Labels), options.Probabilities, options.Dictionary) {
		if path != "" {
			in.Files = append(in.Files, absolute(path))
		}
	}
	return Inputs{Files: sortedPaths(in.Files), Absent: sortedPaths(in.Absent), Scanned: sortedPaths(in.Scanned)}, nil
}

// moduleInputs gives, in no order, the inputs of a module, of its imports and of the label files beside it.
func (s *Snapshot) moduleInputs(ctx context.Context, options Options, file string) (Inputs, error) {
	if IsPGF(file) {
		return Inputs{Files: []string{absolute(file)}}, nil
	}
	program, err := s.state().PatchedProgram(ctx, file, options.search())
	if _, ok := errors.AsType[*modules.ReadError](err); ok {
		return Inputs{Absent: []string{absolute(file)}}, nil
	}
	if err != nil {
		return Inputs{}, err
	}
	read, absent, scanned := program.Inputs()
	labels, absentLabels := s.labelsBeside(options, program.Main, false)
	return Inputs{
		Files:   slices.Concat(read, s.withIncluded(labels)),
		Absent:  slices.Concat(absent, absentLabels),
		Scanned: scanned,
	}, nil
}

// sortedPaths gives a sorted copy of some paths, with each once.
func sortedPaths(paths []string) []string { return slices.Compact(slices.Sorted(slices.Values(paths))) }

// Paths lists them all.
func (in Inputs) Paths() []string { return slices.Concat(in.Files, in.Absent, in.Scanned) }

// Include tells whether any of some paths is among them.
func (in Inputs) Include(paths ...string) bool {
	for _, sorted := range [][]string{in.Files, in.Absent, in.Scanned} {
		for _, path := range paths {
			if _, found := slices.BinarySearch(sorted, path); found {
				return true
			}
		}
	}
	return false
}
