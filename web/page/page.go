// Package page holds the page that is an agent's screen, ready to be served.
// protocol.ts describes the messages that it exchanges with its agent.
package page

import (
	"embed"
	"io/fs"
)

//go:generate go run ./internal/bundler

//go:embed bundle
var bundle embed.FS

// Policy is the Content-Security-Policy to serve the files with. The page also
// carries it, but for the last rule, which only a header can give.
const Policy = "default-src 'none'; script-src 'self'; style-src 'self'; img-src 'self'; connect-src 'self'; " +
	"base-uri 'none'; form-action 'none'; require-trusted-types-for 'script'; trusted-types 'none'; frame-ancestors 'none'"

// Files returns index.html and what it loads. The page uses only relative
// addresses, so a secret in its directory's path guards them all: served as
// /SECRET/, it loads /SECRET/page.js and opens the WebSocket /SECRET/socket.
func Files() fs.FS {
	files, err := fs.Sub(bundle, "bundle")
	if err != nil {
		panic(err) // only for a malformed name
	}
	return files
}
