package main

import (
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/spf13/cobra"

	"github.com/grafter-gf/grafter/compiler"
)

// allCommands gives a command and all those below it.
func allCommands(command *cobra.Command) []*cobra.Command {
	all := []*cobra.Command{command}
	for _, child := range command.Commands() {
		all = append(all, allCommands(child)...)
	}
	return all
}

// exampleLines gives the lines of a command's example that are not comments.
func exampleLines(command *cobra.Command) []string {
	var lines []string
	for line := range strings.Lines(command.Example) {
		line = strings.TrimSpace(line)
		if !strings.HasPrefix(line, "#") {
			lines = append(lines, line)
		}
	}
	return lines
}

var shellWord = regexp.MustCompile(`"[^"]*"|\S+`)

// pipeline gives the words of each program in a line of sh, without a redirection at its end.
func pipeline(line string) [][]string {
	line, _, _ = strings.Cut(line, " > ")
	var programs [][]string
	for program := range strings.SplitSeq(line, " | ") {
		programs = append(programs, shellWord.FindAllString(program, -1))
	}
	return programs
}

// commandsIn checks the flags and the arguments of each call of grafter in a line, and gives the paths of the commands.
func commandsIn(t *testing.T, line string) []string {
	var paths []string
	for _, words := range pipeline(line) {
		command, args, err := new(invocation).rootCommand().Find(words[1:])
		if words[0] != "grafter" || err != nil {
			t.Fatalf("%s: this is no command of grafter: %v", line, err)
		}
		if err := command.ParseFlags(args); err != nil {
			t.Errorf("%s: %v", line, err)
		}
		if err := command.ValidateArgs(command.Flags().Args()); err != nil {
			t.Errorf("%s: %v", line, err)
		}
		paths = append(paths, command.CommandPath())
	}
	return paths
}

func TestEveryCommandHasAnExampleWhoseFlagsExist(t *testing.T) {
	for _, command := range allCommands(new(invocation).rootCommand()) {
		isShown := false
		for _, line := range exampleLines(command) {
			for _, path := range commandsIn(t, line) {
				if strings.HasPrefix(path, command.CommandPath()) {
					isShown = true
				}
			}
		}
		if !isShown {
			t.Errorf("%s has no example of its own", command.CommandPath())
		}
	}
}

// notRun matches the examples that wait for ever or use the network.
var notRun = regexp.MustCompile(`grafter (watch|serve|lsp|rgl)\b`)

func TestExamplesWorkInANewProject(t *testing.T) {
	for _, command := range allCommands(new(invocation).rootCommand()) {
		lines := slices.DeleteFunc(exampleLines(command), notRun.MatchString)
		if len(lines) == 0 {
			continue
		}
		t.Run(command.CommandPath(), func(t *testing.T) {
			t.Parallel()
			f := newFixture(t)
			if lines[0] != "grafter init" {
				f.run("grafter", "init")
			}
			for _, line := range lines {
				if out, err := f.shell(line); err != nil {
					t.Errorf("%s: %v\n%s", line, err, out)
				}
			}
		})
	}
}

func TestHelpListsEveryFormat(t *testing.T) {
	f := newFixture(t)
	for _, line := range []string{"--help", "build --help", "watch --help"} {
		help := f.run("grafter", strings.Fields(line)...)
		for _, format := range compiler.Formats() {
			_, extension, _ := strings.Cut(format.Files()[0], "}")
			description := regexp.QuoteMeta(format.Description())
			row := `(?m)^  ` + string(format) + ` +[A-Za-z]+` + extension + `.* ` + description
			if format.Description() == "" || !regexp.MustCompile(row).MatchString(help) {
				t.Errorf("grafter %s does not describe %s:\n%s", line, format, help)
			}
		}
	}
}

func TestShellCompletesFormats(t *testing.T) {
	f := newFixture(t)
	for _, c := range []struct{ command, typed, want string }{
		{"build", "srgs", "srgs_xml srgs_abnf"},
		{"watch", "pgf,js", "pgf,jsgf pgf,json"},
		{"build", "jsgf,js", "jsgf,json"},
		{"build", "braille", ""},
		{"deps", "", "conllu svg dot"},
	} {
		// The last line is for the shell's script, and says that file names will not do.
		out := f.run("grafter", cobra.ShellCompNoDescRequestCmd, c.command, "--format", c.typed)
		if got := strings.Fields(out); !slices.Equal(got, strings.Fields(c.want+" :4")) {
			t.Errorf("%s --format %s: got %q, want %s", c.command, c.typed, got, c.want)
		}
	}
}
