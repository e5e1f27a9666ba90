package gfcommand

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"os"
	"path/filepath"
	"strconv"

	"github.com/grafter-gf/grafter/compiler"
	"github.com/grafter-gf/grafter/internal/project"
	"github.com/grafter-gf/grafter/internal/rebuild"
	"github.com/grafter-gf/grafter/internal/serve"
	"github.com/grafter-gf/grafter/internal/serve/catalog"
	"github.com/grafter-gf/grafter/internal/terminal"
	"github.com/grafter-gf/grafter/watcher"
)

func setServer(r *Request, port string) error {
	number, err := strconv.ParseUint(cmp.Or(port, strconv.Itoa(serve.DefaultPort)), 10, 16)
	if err != nil {
		return fmt.Errorf("%q is no port", port)
	}
	r.mode, r.port = serving, int(number)
	return nil
}

// serve runs the server of grafter serve, on the loopback address, until the context ends.
func (r *Request) serve(ctx context.Context, console Console) error {
	files, err := r.filesToServe()
	if err != nil {
		return err
	}
	server, err := serve.Listen(serve.Address{Host: serve.DefaultHost, Port: r.port})
	if err != nil {
		return err
	}
	fmt.Fprintf(console.Output, "Listening at %s\n", server.URL())

	notice := func(message string) { fmt.Fprintln(console.Errors, terminal.Printable(message)) }
	if r.documentRoot != "" && !r.quiet {
		notice("Of the document root only the grammars are served. For pages of your own, see grafter serve --help.")
	}
	return server.Run(ctx, catalog.Sources{
		Settings: func() (*project.Project, error) { return &project.Project{Targets: files, Options: r.options}, nil },
		Home:     ".",
		Watching: watcher.Options{Notice: notice},
		Report: func(round rebuild.Round, state *catalog.State) {
			r.report(console, round.Diagnostics)
			for _, err := range round.Errors {
				notice(err.Error())
			}
			if !r.quiet {
				notice(serve.Summary(round, state))
			}
		},
	})
}

// filesToServe gives those that are named. With none, they are the PGF files in the document root's folder grammars,
// where GF's clients expect them, or else those in the root itself.
func (r *Request) filesToServe() ([]string, error) {
	if len(r.files) > 0 {
		return r.files, serve.CheckFiles(r.files)
	}
	root := cmp.Or(r.documentRoot, ".")
	usual := filepath.Join(root, "grammars")
	for _, folder := range []string{usual, root} {
		entries, err := os.ReadDir(folder)
		if err != nil && !errors.Is(err, os.ErrNotExist) {
			return nil, err
		}
		var files []string
		for _, entry := range entries {
			if compiler.IsPGF(entry.Name()) && !entry.IsDir() {
				files = append(files, filepath.Join(folder, entry.Name()))
			}
		}
		if files != nil {
			return files, nil
		}
	}
	return nil, fmt.Errorf("there is no PGF file in %s or in %s; name the files to serve", usual, root)
}
