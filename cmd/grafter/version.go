package main

import (
	"fmt"
	"runtime"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/internal/release"
)

func (s *invocation) versionCommand() *cobra.Command {
	return &cobra.Command{
		Use:   "version",
		Short: "Print the version",
		Args:  cobra.NoArgs,
		RunE: func(*cobra.Command, []string) error {
			version, system := release.Version(), runtime.GOOS+"/"+runtime.GOARCH
			var err error
			if s.json {
				err = s.encode(map[string]string{"version": version, "go": runtime.Version(), "system": system})
			} else {
				_, err = fmt.Fprintf(s.stdout, "grafter %s (%s, %s)\n", version, runtime.Version(), system)
			}
			if err != nil {
				return err
			}
			return s.stdout.Flush()
		},
	}
}
