// Grafter-gazelle writes the BUILD files of the GF grammars in a Bazel workspace. It is Gazelle with the extension in
// bazel/gazelle and no other, so it takes Gazelle's flags and leaves the rules of other languages alone.
//
// Usage:
//
//	grafter-gazelle [FLAG...] [FOLDER...]
package main

import (
	"cmp"
	"context"
	"errors"
	"flag"
	"log"
	"os"

	"github.com/bazel-contrib/bazel-gazelle/v2/cmd/gazelle/update"
	"github.com/bazelbuild/bazel-gazelle/language"

	"github.com/grafter-gf/grafter/bazel/gazelle"
)

func main() {
	log.SetPrefix("grafter-gazelle: ")
	log.SetFlags(0)

	folder, err := os.Getwd()
	if err != nil {
		log.Fatal(err)
	}
	// Under bazel run, the working folder is that of the runfiles.
	folder = cmp.Or(os.Getenv("BUILD_WORKSPACE_DIRECTORY"), folder)

	err = update.Run(context.Background(), []language.Language{gazelle.NewLanguage()}, folder, os.Args[1:])
	switch {
	case err == nil, errors.Is(err, flag.ErrHelp):
	case errors.Is(err, update.ErrDiff):
		// The difference has been printed.
		os.Exit(1)
	default:
		log.Fatal(err)
	}
}
