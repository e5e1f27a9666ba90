package serve

import (
	_ "embed"
	"net/http"
)

// The script is compiled from page/src by "npm run build" in the folder page.
var (
	//go:embed page/static/index.html
	indexFile []byte
	//go:embed page/static/page.js
	scriptFile []byte
	//go:embed page/static/page.css
	styleFile []byte
	//go:embed page/static/icon.svg
	iconFile []byte
)

// pagePolicy lets the page load nothing from elsewhere, and run no script but its own.
const pagePolicy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; frame-ancestors 'none'"

func addPage(mux *http.ServeMux) {
	add := func(pattern, contentType string, content []byte) {
		mux.HandleFunc("GET "+pattern, func(w http.ResponseWriter, _ *http.Request) {
			w.Header().Set("Content-Security-Policy", pagePolicy)
			send(w, contentType, content)
		})
	}
	add("/{$}", "text/html; charset=utf-8", indexFile)
	add("/page.js", "text/javascript; charset=utf-8", scriptFile)
	add("/page.css", "text/css; charset=utf-8", styleFile)
	add("/icon.svg", "image/svg+xml", iconFile)
}
