//go:build unix

package main

import (
	"bufio"
	"io"
	"net/http"
	"os"
	"os/exec"
	"regexp"
	"strings"
	"testing"
)

// startServer runs a command that serves, and gives the address that it prints first.
func (f fixture) startServer(args ...string) (process *exec.Cmd, address string) {
	process = f.command("grafter", args...)
	out, err := process.StdoutPipe()
	f.must(err)
	f.must(process.Start())
	f.Cleanup(func() { _ = process.Wait() }) // The test may have waited for it already.

	line, err := bufio.NewReader(out).ReadString('\n')
	f.must(err)
	address = regexp.MustCompile(`http://127\.0\.0\.1:\d+/`).FindString(line)
	if address == "" {
		f.Fatalf("the server says %s", line)
	}
	return process, address
}

func TestServe(t *testing.T) {
	for _, line := range []string{
		"serve --port 0",
		"serve --port 0 --json --poll CafeEng.gf CafeGer.gf",
		"serve --port 0 site/grammars/Cafe.pgf",
		"gf -server=0 CafeEng.gf CafeGer.gf",
		"gf --server=0 --document-root=site",
		"gf --server=0 --document-root=site/grammars",
	} {
		t.Run(line, func(t *testing.T) {
			f := newCafe(t)
			f.run("grafter", "build", "-f", "pgf", "-o", "site/grammars")
			process, address := f.startServer(strings.Fields(line)...)

			response, err := http.Get(address + "grammars/Cafe.pgf?command=translate&from=CafeEng&input=a+roll+please")
			f.must(err)
			defer response.Body.Close()
			body, err := io.ReadAll(response.Body)
			f.must(err)
			if !strings.Contains(string(body), `"text":"ein Brötchen bitte"`) {
				t.Errorf("got %s", body)
			}

			// An interrupt is the way to end it, and so no failure.
			f.must(process.Process.Signal(os.Interrupt))
			f.must(process.Wait())
		})
	}
}

func TestServeRefusesToStart(t *testing.T) {
	f := newCafe(t)
	_, address := f.startServer("serve", "--port", "0")
	taken := strings.Trim(address[strings.LastIndex(address, ":"):], ":/")
	for line, want := range map[string]string{
		"serve --port " + taken:          "--port chooses another",
		"serve Cafee.gf":                 "there is no file Cafee.gf",
		"serve .":                        "is a folder",
		"serve --host=":                  "the host is empty",
		"serve --allow-origin localhost": "is no origin",
		"gf -server=0":                   "there is no PGF file in grammars or in .",
	} {
		out, err := f.command("grafter", strings.Fields(line)...).CombinedOutput()
		if err == nil || !strings.Contains(string(out), want) {
			t.Errorf("%s: got %v, %s", line, err, out)
		}
	}
}
