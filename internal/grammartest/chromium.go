package grammartest

import "os"

// ChromiumFlags run it with no window, in a profile folder of its own. It can reach only the loopback address.
func ChromiumFlags(profile string) []string {
	flags := []string{
		"--headless", "--disable-gpu", "--disable-dev-shm-usage", "--no-first-run", "--user-data-dir=" + profile,
		"--disable-quic", "--disable-background-networking", "--disable-component-update", "--disable-sync",
		"--disable-extensions", "--no-proxy-server", "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
	}
	if os.Geteuid() == 0 {
		flags = append(flags, "--no-sandbox") // It does not start as root otherwise.
	}
	return flags
}

// probeChromium runs a script, which needs the processes that a sandbox may forbid.
func probeChromium(t *trial) {
	const page = `data:text/html,<body><script>document.body.append("owl", 6 * 7)</script>`
	t.expect(t.run("chromium", append(ChromiumFlags(t.path("profile")), "--dump-dom", page)...), `owl42`)
}
