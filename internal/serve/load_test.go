package serve

import (
	"encoding/json"
	"flag"
	"fmt"
	"io"
	"net/http"
	"net/url"
	"path/filepath"
	"runtime"
	"slices"
	"strings"
	"sync"
	"sync/atomic"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/grammartest"
	"github.com/grafter-gf/grafter/internal/project"
	"github.com/grafter-gf/grafter/internal/serve/servetest"
)

var loadTime = flag.Duration("load", 5*time.Second, "how long the clients of BenchmarkLoad go on")

var loadLanguages = []string{"Eng", "Ger", "Swe", "Dut", "Ita"}

// A client calls one grammar over a connection of its own.
type client struct {
	http    *http.Client
	grammar string
	// completions has the time of each.
	completions []time.Duration
	requests    int
}

func (c *client) ask(answer any, parameters url.Values) error {
	c.requests++
	response, err := c.http.Get(c.grammar + "?" + parameters.Encode())
	if err != nil {
		return err
	}
	defer response.Body.Close()
	body, err := io.ReadAll(response.Body)
	if err != nil {
		return err
	}
	if response.StatusCode != http.StatusOK {
		return fmt.Errorf("%v: %s %s", parameters, response.Status, body)
	}
	return json.Unmarshal(body, answer)
}

// writeSentence does what a user of the minibar does: it gets a random sentence, asks for the words that can come at
// each of its places, and translates it. The translation must have every language.
func (c *client) writeSentence(seed int) error {
	language := "Phrasebook" + loadLanguages[seed%len(loadLanguages)]
	var samples []struct{ Linearizations []struct{ Texts []string } }
	err := c.ask(&samples, url.Values{"command": {"random"}, "to": {language}, "seed": {fmt.Sprint(seed)}})
	if err != nil || len(samples[0].Linearizations[0].Texts) == 0 {
		return err
	}
	sentence := samples[0].Linearizations[0].Texts[0]

	before := ""
	for word := range strings.FieldsSeq(sentence) {
		var offers []struct{ Completions []string }
		began := time.Now()
		err := c.ask(&offers, url.Values{"command": {"complete"}, "from": {language}, "input": {before}})
		if err != nil {
			return err
		}
		c.completions = append(c.completions, time.Since(began))
		begins := func(offered string) bool { return strings.HasPrefix(word, offered) }
		if !slices.ContainsFunc(offers[0].Completions, begins) {
			return fmt.Errorf("%s does not offer %q after %q", language, word, before)
		}
		before += word + " "
	}

	var results []struct {
		Translations []struct{ Linearizations []struct{ Text string } }
	}
	question := url.Values{"command": {"translate"}, "from": {language}, "input": {sentence}, "limit": {"25"}}
	if err := c.ask(&results, question); err != nil {
		return err
	}
	if found := results[0].Translations; len(found) == 0 || len(found[0].Linearizations) != len(loadLanguages) {
		return fmt.Errorf("%s translates %q as %v", language, sentence, found)
	}
	return nil
}

// liveHeap gives the MiB that are in use after a collection. The second one empties the pools.
func liveHeap() float64 {
	runtime.GC()
	runtime.GC()
	var stats runtime.MemStats
	runtime.ReadMemStats(&stats)
	return float64(stats.HeapAlloc) / (1 << 20)
}

// BenchmarkLoad serves the Phrasebook from source in five languages. It times completion for one client, and then lets
// 50 clients write new sentences as fast as they can, in four quarters. Any wrong answer fails it.
func BenchmarkLoad(b *testing.B) {
	folder := grammartest.Corpus(b, "gf-contrib/phrasebook")
	p := project.Default()
	p.Options.RGL = grammartest.Corpus(b, "gf-rgl")
	for _, language := range loadLanguages {
		p.Targets = append(p.Targets, filepath.Join(folder, "Phrasebook"+language+".gf"))
	}
	sources := servetest.Sources(folder)
	sources.Settings = func() (*project.Project, error) { return p, nil }
	sources.Watching.Poll = 0
	base := run(b, listen(b, Address{}), sources)
	if state := awaitState(b, base, func(pageState) bool { return true }); state.IsBroken {
		b.Fatalf("the Phrasebook does not compile: %+v", state.Diagnostics[0])
	}

	var seeds atomic.Int64
	newClient := func() *client {
		return &client{http: &http.Client{Transport: &http.Transport{}}, grammar: base + "/grammars/Phrasebook.pgf"}
	}
	write := func(c *client) bool {
		err := c.writeSentence(int(seeds.Add(1)))
		if err != nil {
			b.Error(err)
		}
		return err == nil
	}

	// These times include the first request of each language, which makes its parser.
	const sentences, clients, quarters = 500, 50, 4
	alone := newClient()
	for range sentences {
		write(alone)
	}
	slices.Sort(alone.completions)
	percentile := func(p int) float64 { return alone.completions[len(alone.completions)*p/100].Seconds() * 1000 }
	b.ReportMetric(percentile(50), "p50-ms")
	b.ReportMetric(percentile(95), "p95-ms")

	var requests atomic.Int64
	for quarter := range quarters {
		end := time.Now().Add(*loadTime / quarters)
		var running sync.WaitGroup
		for range clients {
			running.Go(func() {
				c := newClient()
				defer c.http.CloseIdleConnections()
				for time.Now().Before(end) {
					if !write(c) {
						break
					}
				}
				requests.Add(int64(c.requests))
			})
		}
		running.Wait()
		b.ReportMetric(liveHeap(), fmt.Sprintf("MiB-after-%d/4", quarter+1))
	}
	b.ReportMetric(float64(requests.Load()), "requests")
	b.ReportMetric(0, "ns/op")
}
