// Package site holds the page, the worker and the service worker from which glpc web makes
// an app's site. Their source is in web/page/site.
package site

import "embed"

//go:embed bundle
var bundle embed.FS

// Part returns a file of the bundle. Their names and contents may change with any release.
func Part(name string) ([]byte, error) { return bundle.ReadFile("bundle/" + name) }
