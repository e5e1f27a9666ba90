package serve

import (
	"context"
	"encoding/json"
	"io"
	"net/http"
	"net/http/httptest"
	"net/url"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/grafter-gf/grafter/internal/grammartest"
	"github.com/grafter-gf/grafter/internal/serve/catalog"
	"github.com/grafter-gf/grafter/internal/serve/servetest"
)

// listen takes a free port of the loopback address.
func listen(tb testing.TB, address Address) *Server {
	address.Host = DefaultHost
	server, err := Listen(address)
	if err != nil {
		tb.Fatal(err)
	}
	return server
}

// run serves until the test ends, and gives the URL with no slash at its end.
func run(tb testing.TB, server *Server, sources catalog.Sources) string {
	servetest.InBackground(tb, func(ctx context.Context) {
		if err := server.Run(ctx, sources); err != nil {
			tb.Error(err)
		}
	})
	return strings.TrimSuffix(server.URL(), "/")
}

// serveHarbour also gives the folder of the sources.
func serveHarbour(tb testing.TB, address Address) (base, folder string) {
	folder = grammartest.Folder(tb, servetest.Harbour)
	return run(tb, listen(tb, address), servetest.Sources(folder)), folder
}

type reply struct {
	status int
	header http.Header
	body   string
}

// call sends a request whose headers are written as "Name: value".
func call(tb testing.TB, method, address, body string, headers ...string) reply {
	tb.Helper()
	request, err := http.NewRequestWithContext(tb.Context(), method, address, strings.NewReader(body))
	if err != nil {
		tb.Fatal(err)
	}
	for _, header := range headers {
		name, value, _ := strings.Cut(header, ": ")
		request.Header.Set(name, value)
		if name == "Host" {
			request.Host = value
		}
	}
	response, err := http.DefaultClient.Do(request)
	if err != nil {
		tb.Fatal(err)
	}
	defer response.Body.Close()
	data, err := io.ReadAll(response.Body)
	if err != nil {
		tb.Fatal(err)
	}
	return reply{status: response.StatusCode, header: response.Header, body: string(data)}
}

func TestRoutes(t *testing.T) {
	base, _ := serveHarbour(t, Address{})
	const form = "Content-Type: application/x-www-form-urlencoded"
	const grammar = "/grammars/Harbour.pgf"
	tooLong := "input=" + strings.Repeat("x", 2*maxRequestBytes)
	for _, test := range []struct {
		method, path, body, header string
		status                     int
		want                       string
	}{
		{"GET", "/grammars/grammars.cgi", "", form, 200, `["Harbour.pgf"]`},
		{"GET", grammar, "", "Accept-Language: sv", 200, `"userLanguage":"HarbourSwe"`},
		{"GET", grammar + "?&command=parse&from=Swe&input=jag+ser+b%C3%A5ten", "", form, 200, `"See (One Boat)"`},
		{"POST", grammar + "?to=Swe", "command=linearize&tree=Boat", form, 200, `"text":"båt"`},
		{"POST", grammar, `{"command":"parse"}`, "Content-Type: application/json", 415, "must be posted as"},
		{"GET", grammar, "command=parse", form, 415, "must be posted as"},
		{"POST", grammar + "?command=parse", tooLong, form, 413, "64 KiB"},
		{"GET", grammar + "?command=parse&" + tooLong, "", form, 431, ""},
		{"GET", grammar + "?command=parse&input=%zz", "", form, 400, "escape"},
		{"GET", grammar + "?command=<b>", "", form, 400, "not implemented"},
		{"PUT", grammar, "", form, 405, ""},

		// Nothing is served from the disk.
		{"GET", "/grammars/Other.pgf", "", form, 404, "grammars.cgi lists them"},
		{"GET", "/grammars/HarbourEng.gf", "", form, 404, ""},
		{"GET", "/grammars/..%2Fgrafter.toml", "", form, 404, ""},
		{"GET", "/grammars/../serve.go", "", form, 404, ""},
		{"GET", "/grammars/", "", form, 404, ""},
		{"GET", "/page/package.json", "", form, 404, ""},
	} {
		got := call(t, test.method, base+test.path, test.body, test.header)
		if got.status != test.status || !strings.Contains(got.body, test.want) {
			t.Errorf("%s %.80s: got %d %s", test.method, test.path, got.status, got.body)
		}
		if got.status != 200 && !strings.HasPrefix(got.header.Get("Content-Type"), "text/plain") {
			t.Errorf("%s %.80s: the error is %s", test.method, test.path, got.header.Get("Content-Type"))
		}
	}

	picture := call(t, "GET", base+grammar+"?command=abstrtree&format=svg&tree=Boat", "")
	policy := picture.header.Get("Content-Security-Policy")
	if !strings.Contains(policy, "sandbox") || picture.header.Get("X-Content-Type-Options") != "nosniff" {
		t.Errorf("a picture has the headers %v", picture.header)
	}
}

// awaitState follows the state as the page does.
func awaitState(tb testing.TB, base string, condition func(pageState) bool) pageState {
	tb.Helper()
	var state pageState
	for start := time.Now(); time.Since(start) < servetest.Patience; {
		body := call(tb, "GET", base+"/state?after="+state.Revision, "").body
		state = pageState{}
		if err := json.Unmarshal([]byte(body), &state); err != nil {
			tb.Fatal(err)
		}
		if !state.IsBuilding && condition(state) {
			return state
		}
	}
	tb.Fatalf("the state stays at %+v", state)
	return state
}

func TestABrokenGrammarIsServedAsItWas(t *testing.T) {
	base, folder := serveHarbour(t, Address{})
	ferry := base + "/grammars/Harbour.pgf?command=linearize&to=Eng&tree=Ferry"
	if got := call(t, "GET", ferry, ""); got.status != 200 || got.header.Get(staleHeader) != "" {
		t.Fatalf("got %+v", got)
	}

	servetest.Replace(t, filepath.Join(folder, "HarbourEng.gf"), `noun "ferry"`, `nuon "steamer"`)
	state := awaitState(t, base, func(s pageState) bool {
		return len(s.Diagnostics) > 0 && s.Diagnostics[0].Excerpt.Marked == "nuon"
	})
	if !state.IsBroken || !state.Grammars[0].IsStale || state.Diagnostics[0].Excerpt.Before != "    Ferry = " {
		t.Errorf("got %+v", state)
	}
	got := call(t, "GET", ferry, "")
	if !strings.Contains(got.body, `"ferry"`) || got.header.Get(staleHeader) != "true" {
		t.Errorf("got %+v", got)
	}
}

// endless has a sentence that takes far more work than a test may wait for.
const endless = `
-- A.gf --
abstract A = { cat S ; fun X : S ; Two : S -> S -> S ; }
-- C.gf --
concrete C of A = { lincat S = Str ; lin X = "x" ; Two a b = a ++ b ; }
`

var longSentence = "/grammars/A.pgf?command=parse&input=" + url.QueryEscape(strings.Repeat("x ", 3000))

func TestARequestHasALimitOnItsTime(t *testing.T) {
	server := listen(t, Address{})
	server.limits.answerTime = time.Millisecond
	base := run(t, server, servetest.Sources(grammartest.Folder(t, endless), "C.gf"))
	if got := call(t, "GET", base+longSentence, ""); got.status != 503 || !strings.Contains(got.body, "limit of 1ms") {
		t.Errorf("got %d %.200s", got.status, got.body)
	}
}

func TestARequestEndsWhenItsClientLeaves(t *testing.T) {
	grammars := servetest.Follow(t, servetest.Sources(grammartest.Folder(t, endless), "C.gf"))
	s := newRoutes(grammars, limits{workers: 1, answerTime: time.Hour})

	// The status that nobody gets tells why the work ended: 400 would be the parser's own limit.
	statuses := make(chan int, 1)
	server := httptest.NewServer(http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		recorder := httptest.NewRecorder()
		s.handler().ServeHTTP(recorder, r)
		statuses <- recorder.Code
	}))
	defer server.Close()

	ctx, leave := context.WithCancel(t.Context())
	defer leave()
	go func() {
		for len(s.workers) == 0 && ctx.Err() == nil {
			time.Sleep(time.Millisecond)
		}
		leave()
	}()
	request, _ := http.NewRequestWithContext(ctx, "GET", server.URL+longSentence, nil)
	if response, err := http.DefaultClient.Do(request); err == nil {
		response.Body.Close()
		t.Fatal("the request was answered")
	}
	if status := <-statuses; status != http.StatusServiceUnavailable || len(s.workers) > 0 {
		t.Errorf("got the status %d, with %d workers busy", status, len(s.workers))
	}
}
