package serve

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"net"
	"net/http"
	"os"
	"strconv"
	"strings"
	"sync"

	"github.com/grafter-gf/grafter/internal/rebuild"
	"github.com/grafter-gf/grafter/internal/serve/catalog"
)

// The defaults of an Address. The port is that of GF's server.
const (
	DefaultHost = "127.0.0.1"
	DefaultPort = 41296
)

// An Address tells where a server listens, and whom it answers.
type Address struct {
	Host string
	// Port is chosen by the system if it is 0.
	Port int
	// AllowedHosts are more names by which the server may be reached.
	AllowedHosts []string
	// AllowedOrigins are those of other pages that may call the service, or "*".
	AllowedOrigins []string
}

// Validate finds the settings that make no sense.
func (a Address) Validate() error {
	_, err := newGuard(a)
	return err
}

// A Server has its port, and answers once Run is called.
type Server struct {
	listener net.Listener
	guard    *guard
	limits   limits
}

// Listen takes the port.
func Listen(address Address) (*Server, error) {
	guard, err := newGuard(address)
	if err != nil {
		return nil, err
	}
	listener, err := net.Listen("tcp", net.JoinHostPort(bareHost(address.Host), strconv.Itoa(address.Port)))
	if err != nil {
		return nil, fmt.Errorf("cannot serve on port %d: %w", address.Port, err)
	}
	bound := listener.Addr().(*net.TCPAddr)
	if !bound.IP.IsLoopback() {
		guard.openToNetwork()
	}
	return &Server{listener: listener, guard: guard, limits: defaultLimits()}, nil
}

// URL gives that of the page.
func (s *Server) URL() string {
	bound := s.listener.Addr().(*net.TCPAddr)
	if bound.IP.IsUnspecified() {
		return fmt.Sprintf("http://localhost:%d/", bound.Port)
	}
	return "http://" + bound.String() + "/"
}

// IsLocal tells that no other machine can connect.
func (s *Server) IsLocal() bool { return s.listener.Addr().(*net.TCPAddr).IP.IsLoopback() }

// Run serves the grammars until the context ends, which also ends every request.
func (s *Server) Run(ctx context.Context, sources catalog.Sources) error {
	var background sync.WaitGroup
	defer background.Wait()
	ctx, stop := context.WithCancel(ctx)
	defer stop()

	grammars := catalog.New()
	background.Go(func() { grammars.Follow(ctx, sources) })

	server := &http.Server{
		Handler:        s.guard.before(newRoutes(grammars, s.limits).handler()),
		BaseContext:    func(net.Listener) context.Context { return ctx },
		MaxHeaderBytes: maxRequestBytes,
		ReadTimeout:    transferTime,
		IdleTimeout:    idleTime,
	}
	background.Go(func() {
		<-ctx.Done()
		server.Close()
	})
	err := server.Serve(s.listener)
	if errors.Is(err, http.ErrServerClosed) {
		return nil
	}
	return err
}

// Summary gives a line about a round, such as "serving Cafe.pgf (2 languages); 3 ms".
func Summary(round rebuild.Round, state *catalog.State) string {
	var grammars []string
	for _, entry := range state.Grammars {
		note := fmt.Sprintf("%d languages", len(entry.Languages()))
		switch {
		case entry.IsStale:
			note = "as it was before the errors"
		case len(entry.Languages()) == 1:
			note = "1 language"
		}
		grammars = append(grammars, fmt.Sprintf("%s (%s)", entry.FileName, note))
	}
	if grammars == nil {
		grammars = []string{"nothing until the errors are mended"}
	}
	return fmt.Sprintf("serving %s; %d ms", strings.Join(grammars, ", "), round.Time.Milliseconds())
}

// CheckFiles refuses a name that leads to no file, so that a slip does not start a server of nothing.
func CheckFiles(files []string) error {
	for _, file := range files {
		info, err := os.Stat(file)
		switch {
		case errors.Is(err, fs.ErrNotExist):
			return fmt.Errorf("there is no file %s", file)
		case err != nil:
			return err
		case info.IsDir():
			return fmt.Errorf("%s is a folder; name the concrete modules or the PGF files in it", file)
		}
	}
	return nil
}
