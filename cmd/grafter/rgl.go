package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/internal/rgl"
)

func rglCommand() *cobra.Command {
	var url, commit string
	install := &cobra.Command{
		Use:   "install",
		Short: "Get the library with git, into the folder where it is found by default",
		Args:  cobra.NoArgs,
		RunE: func(command *cobra.Command, _ []string) error {
			if !rgl.IsCommit(commit) {
				return usage("--commit takes the 40 hexadecimal digits of a commit")
			}
			folder, err := rgl.Folder()
			if err != nil {
				return err
			}
			fmt.Fprintf(os.Stderr, "Installing the Resource Grammar Library at %.12s in %s\n", commit, folder)
			installed, err := rgl.Install(command.Context(), folder, url, commit)
			if err == nil && !installed {
				fmt.Fprintln(os.Stderr, "It is there already.")
			}
			return err
		},
	}
	install.Flags().StringVar(&url, "from", rgl.URL, "git `URL` of the library or of a mirror")
	install.Flags().StringVar(&commit, "commit", rgl.Commit, "the `commit` to install")
	command := &cobra.Command{
		Use:   "rgl",
		Short: "Manage the Resource Grammar Library",
		Args:  cobra.NoArgs,
		RunE:  func(*cobra.Command, []string) error { return usage("name a command, such as install") },
	}
	command.AddCommand(install)
	return command
}
