package serve

import (
	"context"
	"encoding/json"
	"errors"
	"fmt"
	"mime"
	"net/http"
	"strconv"
	"time"

	"github.com/grafter-gf/grafter/internal/serve/catalog"
	"github.com/grafter-gf/grafter/internal/serve/service"
)

const (
	servicePath = "/grammars/"
	// staleHeader marks an answer from the last good grammar, while the sources have errors.
	staleHeader = "Grafter-Stale"
)

type routes struct {
	grammars *catalog.Catalog
	limits   limits
	workers  chan struct{} // has an element for each command that is running
	// run tells this run of the server from others on the same port, whose revisions also began at 0.
	run string
}

func newRoutes(grammars *catalog.Catalog, limits limits) *routes {
	return &routes{
		grammars: grammars,
		limits:   limits,
		workers:  make(chan struct{}, limits.workers),
		run:      strconv.FormatInt(time.Now().UnixNano(), 36),
	}
}

func (s *routes) handler() http.Handler {
	mux := http.NewServeMux()
	mux.HandleFunc("GET "+servicePath+"grammars.cgi", s.list)
	mux.HandleFunc("GET "+servicePath+"{name}", s.command)
	mux.HandleFunc("POST "+servicePath+"{name}", s.command)
	mux.HandleFunc("GET /state", s.state)
	addPage(mux)
	return mux
}

// list names the grammars, at the address where GF's clients look for them.
func (s *routes) list(w http.ResponseWriter, r *http.Request) {
	state, err := s.grammars.Built(r.Context())
	if err != nil {
		refuse(w, http.StatusServiceUnavailable, "the server is stopping")
		return
	}
	names := []string{}
	for _, entry := range state.Grammars {
		names = append(names, entry.FileName)
	}
	sendJSON(w, names)
}

func (s *routes) command(w http.ResponseWriter, r *http.Request) {
	if status, err := readForm(w, r); err != nil {
		refuse(w, status, "%v", err)
		return
	}
	state, err := s.grammars.Built(r.Context())
	if err != nil {
		refuse(w, http.StatusServiceUnavailable, "the server is stopping")
		return
	}
	name := r.PathValue("name")
	entry, ok := state.Find(name)
	switch {
	case !ok && state.IsBroken:
		refuse(w, http.StatusNotFound, "there is no grammar %q; the sources have errors, which the page shows", name)
		return
	case !ok:
		refuse(w, http.StatusNotFound, "there is no grammar %q; %sgrammars.cgi lists them", name, servicePath)
		return
	case entry.IsStale:
		w.Header().Set(staleHeader, "true")
	}

	question := service.Question{
		Grammar:        entry.Grammar,
		Parameters:     r.Form,
		AcceptLanguage: r.Header.Get("Accept-Language"),
	}
	allowed := s.limits.answerTime
	if question.Compiles() {
		allowed = s.limits.compileTime
	}
	ctx, cancel := context.WithTimeout(r.Context(), allowed)
	defer cancel()

	answer, err := s.ask(ctx, question)
	switch {
	case err == nil:
		send(w, answer.ContentType, answer.Body)
	case ctx.Err() != nil:
		refuse(w, http.StatusServiceUnavailable, "the request was not answered within its limit of %v", allowed)
	default:
		refuse(w, http.StatusBadRequest, "%v", err)
	}
}

// ask waits for a worker. It has given that back before the answer is sent, so a slow reader holds up nobody.
func (s *routes) ask(ctx context.Context, question service.Question) (service.Answer, error) {
	select {
	case s.workers <- struct{}{}:
	case <-ctx.Done():
		return service.Answer{}, ctx.Err()
	}
	defer func() { <-s.workers }()
	return service.Ask(ctx, question)
}

// readForm fills in the request's Form, from its address and its body. With an error it gives the status for that.
func readForm(w http.ResponseWriter, r *http.Request) (status int, err error) {
	// A body of any other kind would be passed over, and the answer would be to another question.
	const formType = "application/x-www-form-urlencoded"
	contentType, _, _ := mime.ParseMediaType(r.Header.Get("Content-Type"))
	if r.ContentLength != 0 && (r.Method != http.MethodPost || contentType != formType) {
		return http.StatusUnsupportedMediaType, errors.New("a body must be posted as " + formType)
	}

	r.Body = http.MaxBytesReader(w, r.Body, maxRequestBytes)
	err = r.ParseForm()
	if _, isTooLarge := errors.AsType[*http.MaxBytesError](err); isTooLarge {
		return http.StatusRequestEntityTooLarge, errors.New("the body is more than 64 KiB")
	}
	return http.StatusBadRequest, err
}

func send(w http.ResponseWriter, contentType string, body []byte) {
	w.Header().Set("Content-Type", contentType)
	w.Header().Set("Content-Length", strconv.Itoa(len(body)))
	// These fail only if the client has gone, and then there is nobody to tell.
	_ = http.NewResponseController(w).SetWriteDeadline(time.Now().Add(transferTime))
	_, _ = w.Write(body)
}

func sendJSON(w http.ResponseWriter, value any) {
	body, err := json.Marshal(value)
	if err != nil {
		refuse(w, http.StatusInternalServerError, "%v", err)
		return
	}
	send(w, "application/json; charset=utf-8", body)
}

// refuse answers in plain text, which no client takes for markup.
func refuse(w http.ResponseWriter, status int, format string, args ...any) {
	http.Error(w, fmt.Sprintf(format, args...), status)
}
