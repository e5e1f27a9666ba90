package serve

import (
	"net/http"
	"strconv"
	"time"

	"github.com/grafter-gf/grafter/internal/serve/service"
)

// A pageState tells the page what is served, and what is wrong.
type pageState struct {
	Revision    string               `json:"revision"`
	IsBuilding  bool                 `json:"building"`
	IsBroken    bool                 `json:"broken"`
	Grammars    []grammarState       `json:"grammars"`
	Diagnostics []service.Diagnostic `json:"diagnostics"`
	// More counts the diagnostics that are left out.
	More   int      `json:"more"`
	Errors []string `json:"errors"`
}

type grammarState struct {
	Name     string `json:"name"`
	Revision string `json:"revision"`
	IsStale  bool   `json:"stale"`
}

// state waits for a change if the parameter after names the present revision. That is how the page follows saves.
func (s *routes) state(w http.ResponseWriter, r *http.Request) {
	// Proxies give up on a request that is silent for much longer.
	const longestWait = 25 * time.Second

	state := s.grammars.State()
	if r.URL.Query().Get("after") == s.revision(state.Revision) {
		select {
		case <-state.Replaced():
		case <-time.After(longestWait):
		case <-r.Context().Done():
		}
		state = s.grammars.State()
	}

	shown := pageState{
		Revision:   s.revision(state.Revision),
		IsBuilding: state.IsBuilding,
		IsBroken:   state.IsBroken,
		Grammars:   []grammarState{},
		Errors:     []string{},
	}
	shown.Diagnostics, shown.More = service.DiagnosticsOf(state.Diagnostics)
	for _, entry := range state.Grammars {
		grammar := grammarState{Name: entry.FileName, Revision: s.revision(entry.Revision), IsStale: entry.IsStale}
		shown.Grammars = append(shown.Grammars, grammar)
	}
	for _, err := range state.Errors {
		shown.Errors = append(shown.Errors, err.Error())
	}
	sendJSON(w, shown)
}

func (s *routes) revision(number int) string { return s.run + "." + strconv.Itoa(number) }
