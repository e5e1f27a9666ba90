package main

import (
	"context"
	"fmt"
	"os"
	"time"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/internal/project"
	"github.com/grafter-gf/grafter/internal/rebuild"
	"github.com/grafter-gf/grafter/internal/serve"
	"github.com/grafter-gf/grafter/internal/serve/catalog"
	"github.com/grafter-gf/grafter/internal/terminal"
	"github.com/grafter-gf/grafter/watcher"
)

type serveFlags struct {
	address serve.Address
	poll    time.Duration
}

func (inv *invocation) serveCommand() *cobra.Command {
	var own serveFlags
	command := &cobra.Command{
		Use:   "serve [FILE...]",
		Short: "Serve a page to try the grammar, and GF's web service, live on each save",
		Example: examples(
			"# Serve the targets of grafter.toml at http://localhost:41296/.",
			"grafter serve",
			"# Let a web application on another port call /grammars/Home.pgf.",
			"grafter serve --allow-origin http://localhost:8080 HomeEng.gf",
		),
		RunE: func(command *cobra.Command, files []string) error { return inv.serve(command, own, files) },
	}
	flags := command.Flags()
	flags.IntVar(&own.address.Port, "port", serve.DefaultPort, "listen on this `port`; 0 takes any free one")
	flags.StringVar(&own.address.Host, "host", serve.DefaultHost,
		"listen on this `address`; 0.0.0.0 lets other machines connect")
	flags.StringSliceVar(&own.address.AllowedOrigins, "allow-origin", nil,
		"let the pages of this `origin` call the service (repeatable, or *)")
	flags.StringSliceVar(&own.address.AllowedHosts, "allow-host", nil,
		"answer to this host `name` too, as behind a proxy (repeatable)")
	flags.DurationVar(&own.poll, "poll", 0, "look for changes at this `interval`, for mounts that send no events")
	flags.Lookup("poll").NoOptDefVal = watcher.DefaultPoll.String() // The value of a bare --poll.

	flags.BoolVar(&inv.flags.KeepCase, "keep-case", false, "do not put the speech grammar's words in lower case")
	flags.BoolVar(&inv.flags.KeepPunctuation, "keep-punctuation", false, "keep punctuation in the speech grammar")
	flags.BoolVar(&inv.flags.Regular, "regular", false, "show the regular approximation of the speech grammar")
	inv.addUnfoldFlag(command)
	flags.StringVar(&inv.flags.Probabilities, "probs", "", "weigh the functions by this GF .probs `file`")
	inv.addLanguageFlag(command, "serve only these `languages` of the PGF files, in full or by their suffixes")
	return command
}

func (inv *invocation) serveSettings(command *cobra.Command, files []string) (*project.Project, error) {
	p, err := inv.settingsWithTargets(command, files)
	if err != nil {
		return nil, err
	}
	return p, inv.checkLanguages(p.Targets...)
}

func (inv *invocation) serve(command *cobra.Command, own serveFlags, files []string) error {
	if command.Flags().Changed("poll") && own.poll < time.Millisecond {
		return usageErrorf("--poll must be at least 1ms")
	}
	if err := own.address.Validate(); err != nil {
		return usageError{error: err}
	}
	// Wrong settings end the command now. Later they are only reported, since the user may be editing them.
	settings := func() (*project.Project, error) { return inv.serveSettings(command, files) }
	if _, err := settings(); err != nil {
		return err
	}
	if err := serve.CheckFiles(files); err != nil {
		return err
	}

	server, err := serve.Listen(own.address)
	if err != nil {
		return fmt.Errorf("%w\n--port chooses another port, and --host another address", err)
	}
	ctx, stop := context.WithCancelCause(command.Context())
	defer stop(nil)
	reporter := &watchReporter{inv: inv, stop: stop}
	if inv.json {
		reporter.emit("listening", object{"url": server.URL()})
	} else {
		fmt.Printf("Listening at %s\n", server.URL())
	}
	if !server.IsLocal() {
		reporter.notice("whoever can reach this machine can read the grammar, and the source lines of its diagnostics")
	}

	err = server.Run(ctx, catalog.Sources{
		Settings: settings,
		Home:     homeOf(files),
		Watching: watcher.Options{Poll: own.poll, Notice: reporter.notice},
		Report:   reporter.served,
	})
	// An interrupt is the usual way to end this command, and so no failure.
	if err != nil || command.Context().Err() != nil {
		return err
	}
	return context.Cause(ctx)
}

// served tells what a round of serve did.
func (w *watchReporter) served(r rebuild.Round, state *catalog.State) {
	if w.inv.json {
		w.emit("build", roundFields(r))
		return
	}
	w.inv.showAndCount(r.Diagnostics)
	for _, err := range r.Errors {
		w.notice(err.Error())
	}
	line := describeCause(r.Changed) + ": " + serve.Summary(r, state)
	fmt.Fprintf(os.Stderr, "%s %s\n", time.Now().Format(time.TimeOnly), terminal.Printable(line))
}
