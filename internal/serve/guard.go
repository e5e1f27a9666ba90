package serve

import (
	"errors"
	"fmt"
	"net"
	"net/http"
	"net/netip"
	"net/url"
	"os"
	"slices"
	"strings"
)

// A guard keeps the pages of other sites from using the server through the user's browser.
//
// Such a page can send requests to the loopback address, which its Origin or Sec-Fetch-Site header gives away. Or it
// can make its own name lead there, which the Host header gives away.
type guard struct {
	hosts []string
	// takesAnyAddress tells that a Host may be any IP address. Unlike a name, that cannot be made to lead elsewhere.
	takesAnyAddress bool
	origins         []string
}

const anyOrigin = "*"

func newGuard(address Address) (*guard, error) {
	const lastPort = 65535
	if address.Port < 0 || address.Port > lastPort {
		return nil, fmt.Errorf("the port must be from 0 to %d", lastPort)
	}
	// The system would take an empty host for every address, which must not happen by way of an unset variable.
	if bareHost(address.Host) == "" {
		return nil, errors.New("the host is empty; 0.0.0.0 stands for every address of this machine")
	}

	g := &guard{hosts: []string{"localhost"}}
	for _, host := range append([]string{address.Host}, address.AllowedHosts...) {
		_, _, err := net.SplitHostPort(host)
		hasPort := err == nil
		if host == "" || hasPort || strings.ContainsAny(host, "/* ") {
			return nil, fmt.Errorf("%q is no host: give a name or an address, with no port", host)
		}
		g.hosts = append(g.hosts, bareHost(host))
	}
	for _, given := range address.AllowedOrigins {
		origin, err := readOrigin(given)
		if err != nil {
			return nil, err
		}
		g.origins = append(g.origins, origin)
	}
	return g, nil
}

// readOrigin spells an origin as browsers do.
func readOrigin(given string) (string, error) {
	if given == anyOrigin {
		return given, nil
	}
	written := strings.ToLower(strings.TrimSuffix(given, "/"))
	origin := originOf(written)
	if origin == "" || origin != written || strings.Contains(origin, "*") {
		return "", fmt.Errorf("%q is no origin: give one such as http://localhost:8080, or *", given)
	}
	if strings.HasPrefix(origin, "https:") {
		return strings.TrimSuffix(origin, ":443"), nil
	}
	return strings.TrimSuffix(origin, ":80"), nil
}

// originOf gives the scheme and the host of a URL, or "".
func originOf(address string) string {
	u, err := url.Parse(address)
	if err != nil || u.Scheme == "" || u.Host == "" {
		return ""
	}
	return u.Scheme + "://" + u.Host
}

// bareHost takes the port and the brackets off a host, and puts it in lower case.
func bareHost(host string) string {
	if name, _, err := net.SplitHostPort(host); err == nil {
		host = name
	}
	return strings.ToLower(strings.Trim(host, "[]"))
}

// openToNetwork lets other machines call this one by its addresses and its name.
func (g *guard) openToNetwork() {
	g.takesAnyAddress = true
	if name, err := os.Hostname(); err == nil {
		g.hosts = append(g.hosts, bareHost(name))
	}
}

// allowsHost heeds no port, since a tunnel may have another.
func (g *guard) allowsHost(header string) bool {
	host := bareHost(header)
	address, err := netip.ParseAddr(host)
	isAddress := err == nil
	return slices.Contains(g.hosts, host) || isAddress && (g.takesAnyAddress || address.IsLoopback())
}

// foreignOrigin tells whether a page of another origin made a request, and which one if the browser says.
func foreignOrigin(r *http.Request) (origin string, isForeign bool) {
	if origin = r.Header.Get("Origin"); origin != "" {
		_, host, _ := strings.Cut(origin, "://")
		return origin, !strings.EqualFold(host, r.Host)
	}

	// A picture or a script is fetched with no Origin. So is a link that the user follows, which gives nothing to the
	// page that had it.
	site := r.Header.Get("Sec-Fetch-Site")
	isOwn := site == "" || site == "none" || site == "same-origin"
	isLink := r.Header.Get("Sec-Fetch-Dest") == "document"
	return originOf(r.Referer()), !isOwn && !isLink
}

// before puts the guard before a handler.
func (g *guard) before(next http.Handler) http.Handler {
	return http.HandlerFunc(func(w http.ResponseWriter, r *http.Request) {
		header := w.Header()
		header.Set("X-Content-Type-Options", "nosniff")
		header.Set("Content-Security-Policy", dataPolicy)
		header.Set("Cache-Control", "no-store")

		if !g.allowsHost(r.Host) {
			refuse(w, http.StatusForbidden, "this server does not go by the name %q; --allow-host adds one", r.Host)
			return
		}
		origin, isForeign := foreignOrigin(r)
		if !isForeign {
			next.ServeHTTP(w, r)
			return
		}

		// The state quotes source lines, so other origins get only the service.
		isAllowed := slices.Contains(g.origins, anyOrigin) || slices.Contains(g.origins, origin)
		if !isAllowed || !strings.HasPrefix(r.URL.Path, servicePath) {
			refuse(w, http.StatusForbidden, "a page from %q may not ask for this; see --allow-origin", origin)
			return
		}
		if r.Header.Get("Origin") != "" {
			header.Set("Access-Control-Allow-Origin", origin)
			header.Set("Access-Control-Expose-Headers", staleHeader)
		}
		if r.Method == http.MethodOptions {
			header.Set("Access-Control-Allow-Methods", "GET, POST")
			header.Set("Access-Control-Allow-Headers", "Content-Type, X-Requested-With")
			w.WriteHeader(http.StatusNoContent)
			return
		}
		next.ServeHTTP(w, r)
	})
}

// dataPolicy keeps any script from running in an answer that is opened as a document, such as an SVG picture.
const dataPolicy = "default-src 'none'; style-src 'unsafe-inline'; frame-ancestors 'none'; sandbox"
