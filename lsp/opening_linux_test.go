package lsp

import (
	"encoding/json"
	"os/exec"
	"path/filepath"
	"strings"
	"syscall"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/grammartest"
)

// BenchmarkOpening starts a real server on the library, opens one file and asks for its lenses. It gives what that
// process has taken by the time that it is at rest, and what it has sent.
func BenchmarkOpening(b *testing.B) {
	library := grammartest.Corpus(b, "gf-rgl")
	program := filepath.Join(b.TempDir(), "grafter")
	if output, err := exec.Command("go", "build", "-o", program, "../cmd/grafter").CombinedOutput(); err != nil {
		b.Fatalf("%v\n%s", err, output)
	}

	for _, name := range []string{"german/ResGer.gf", "api/Constructors.gf", "english/DictEng.gf"} {
		b.Run(filepath.Base(name), func(b *testing.B) {
			var processorTime time.Duration
			var peakKilobytes float64
			for b.Loop() {
				server := exec.Command(program, "lsp", "--rgl", library)
				openAndRest(b, server, library, "src/"+name)
				processorTime += server.ProcessState.UserTime() + server.ProcessState.SystemTime()
				peakKilobytes = max(peakKilobytes, float64(server.ProcessState.SysUsage().(*syscall.Rusage).Maxrss))
			}
			b.ReportMetric(0, "ns/op") // It is mostly waiting.
			b.ReportMetric(processorTime.Seconds()/float64(b.N), "s-processor")
			b.ReportMetric(peakKilobytes/1000, "MB-peak")
		})
	}
}

func openAndRest(b *testing.B, server *exec.Cmd, folder, name string) {
	in, err := server.StdinPipe()
	if err != nil {
		b.Fatal(err)
	}
	out, err := server.StdoutPipe()
	if err != nil {
		b.Fatal(err)
	}
	if err := server.Start(); err != nil {
		b.Fatal(err)
	}
	e := newEditor(b, folder, out, in)
	go e.receiveAll()

	const capabilities = `{
		"window": {"workDoneProgress": true},
		"textDocument": {"codeLens": {"resolveSupport": {"properties": ["command"]}}}
	}`
	e.initialize(capabilities)
	e.open(name)
	e.await(func() string { return unless(e.reports[name].Version == 1, "no diagnostics") })
	var lenses json.RawMessage
	e.call("textDocument/codeLens", e.document(name), &lenses)

	// Work that is still going on after this while has told of its progress.
	time.Sleep(3 * progressInterval)
	e.await(func() string {
		notices := strings.Join(e.notices, "")
		return unless(strings.Count(notices, `"kind":"begin"`) == strings.Count(notices, `"kind":"end"`), "no rest")
	})
	b.ReportMetric(float64(len(lenses))/1000, "kB-lenses")
	b.ReportMetric(float64(len(e.diagnostics())), "files-with-diagnostics")

	e.call("shutdown", nil, nil)
	e.notify("exit", nil)
	if err := server.Wait(); err != nil {
		b.Fatal(err)
	}
}
