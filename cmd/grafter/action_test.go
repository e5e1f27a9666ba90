package main

import (
	"io"
	"strings"
	"testing"

	"github.com/spf13/pflag"

	"github.com/grafter-gf/grafter/internal/action"
)

func TestBazelTargetsMayPassEveryBuildFlag(t *testing.T) {
	(&invocation{}).buildCommand().Flags().VisitAll(func(flag *pflag.Flag) {
		if flag.Name == "format" || flag.Name == "output" { // The rules choose these.
			return
		}
		err := action.Run(t.Context(), []string{"check", "--module=Missing.gf", "--", "--" + flag.Name + "=" + flag.DefValue}, io.Discard)
		if err != nil && strings.Contains(err.Error(), "unknown flag") {
			t.Errorf("add --%s to internal/action/settings.go", flag.Name)
		}
	})
}
