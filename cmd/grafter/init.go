package main

import (
	"fmt"
	"os"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/internal/starter"
)

func initCommand() *cobra.Command {
	var name string
	command := &cobra.Command{
		Use:   "init [DIR]",
		Short: "Make a small project that works",
		Args:  cobra.MaximumNArgs(1),
		RunE: func(_ *cobra.Command, args []string) error {
			if !starter.IsName(name) {
				return usage("--name takes a name for a new module, such as %s: a capital, then letters and digits", starter.DefaultName)
			}
			paths, err := starter.Write(append(args, ".")[0], name)
			for _, path := range paths {
				fmt.Fprintln(os.Stderr, "wrote", path)
			}
			if err == nil {
				fmt.Fprintln(os.Stderr, "In that folder, run grafter build, grafter test or grafter watch.")
			}
			return err
		},
	}
	command.Flags().StringVar(&name, "name", starter.DefaultName, "the `name` of the abstract module")
	return command
}
