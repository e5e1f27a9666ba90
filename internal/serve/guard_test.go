package serve

import (
	"fmt"
	"strings"
	"testing"
)

// The names here are only written in headers. Every request goes to the test's own server.
func TestGuard(t *testing.T) {
	const friend = "http://app.test:8080"
	base, _ := serveHarbour(t, Address{AllowedHosts: []string{"Proxy.test"}, AllowedOrigins: []string{friend + "/"}})
	const grammar = "/grammars/Harbour.pgf"
	for _, test := range []struct {
		method, path, headers string
		status                int
		allowed               string
	}{
		{"GET", grammar, "Host: localhost:1", 200, ""},
		{"GET", grammar, "Host: [::1]:1", 200, ""},
		{"GET", grammar, "Host: proxy.test | Origin: https://proxy.test", 200, ""},
		{"GET", grammar, "Host: other.test", 403, ""},
		{"GET", grammar, "Host: localhost.other.test", 403, ""},
		{"GET", grammar, "Host: 192.0.2.1", 403, ""},
		{"GET", "/", "Host: other.test | Origin: http://other.test", 403, ""},
		{"GET", grammar, "Host: other.test | Origin: " + friend, 403, ""},

		{"GET", grammar, "Origin: " + base, 200, ""},
		{"GET", grammar, "Origin: " + friend, 200, friend},
		{"GET", grammar + "?command=none", "Origin: " + friend, 400, friend},
		{"OPTIONS", grammar, "Origin: " + friend, 204, friend},
		{"GET", "/state", "Origin: " + friend, 403, ""},
		{"GET", "/grammars/../state", "Origin: " + friend, 403, ""},
		{"GET", grammar, "Origin: http://app.test:8081", 403, ""},
		{"GET", grammar, "Origin: http://127.0.0.1:1", 403, ""},
		{"POST", grammar, "Origin: null", 403, ""},
		{"OPTIONS", grammar, "Origin: http://other.test", 403, ""},

		{"GET", grammar, "Sec-Fetch-Site: cross-site | Sec-Fetch-Dest: script", 403, ""},
		{"GET", grammar, "Sec-Fetch-Site: same-site | Sec-Fetch-Dest: image | Referer: http://other.test/", 403, ""},
		{"GET", grammar, "Sec-Fetch-Site: cross-site | Sec-Fetch-Dest: image | Referer: " + friend + "/a", 200, ""},
		{"GET", grammar, "Sec-Fetch-Site: cross-site | Sec-Fetch-Dest: document", 200, ""},
		{"GET", "/", "Sec-Fetch-Site: cross-site | Sec-Fetch-Dest: iframe", 403, ""},
	} {
		got := call(t, test.method, base+test.path, "", strings.Split(test.headers, " | ")...)
		allowed := got.header.Get("Access-Control-Allow-Origin")
		if got.status != test.status || allowed != test.allowed {
			t.Errorf("%s %s, %s: got %d for %q", test.method, test.path, test.headers, got.status, allowed)
		}
	}
}

func TestOtherOriginsAreRefusedUnlessAllAreAllowed(t *testing.T) {
	for status, origins := range map[int][]string{403: nil, 200: {"*"}} {
		base, _ := serveHarbour(t, Address{AllowedOrigins: origins})
		if got := call(t, "GET", base+"/grammars/grammars.cgi", "", "Origin: http://app.test"); got.status != status {
			t.Errorf("with %v: got %+v", origins, got)
		}
	}
}

func TestAServerOnTheNetworkStillRefusesOtherNames(t *testing.T) {
	g, err := newGuard(Address{Host: "0.0.0.0"})
	if err != nil {
		t.Fatal(err)
	}
	g.openToNetwork()
	hosts := map[string]bool{"192.0.2.1:80": true, "[2001:db8::1]": true, "other.test": false, "": false}
	for host, want := range hosts {
		if g.allowsHost(host) != want {
			t.Errorf("%q: want %v", host, want)
		}
	}
}

func TestValidate(t *testing.T) {
	for _, test := range []struct {
		address Address
		want    string
	}{
		{Address{Host: "::1", AllowedOrigins: []string{"*", "https://App.test:443"}}, "<nil>"},
		{Address{}, "the host is empty"},
		{Address{Host: "localhost", Port: 65536}, "the port must be"},
		{Address{Host: "localhost:80"}, "is no host"},
		{Address{Host: "localhost", AllowedHosts: []string{"*"}}, "is no host"},
		{Address{Host: "localhost", AllowedOrigins: []string{"localhost:8080"}}, "is no origin"},
		{Address{Host: "localhost", AllowedOrigins: []string{"http://app.test/page"}}, "is no origin"},
		{Address{Host: "localhost", AllowedOrigins: []string{"http://*.test"}}, "is no origin"},
	} {
		if got := fmt.Sprint(test.address.Validate()); !strings.Contains(got, test.want) {
			t.Errorf("%+v: got %s, want %s", test.address, got, test.want)
		}
	}
}
