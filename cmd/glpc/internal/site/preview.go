package site

import (
	"context"
	"errors"
	"net"
	"net/http"
	"os"
	"strings"
	"time"
)

// Preview serves the site in dir until ctx ends, as a plain static host would. It reads the
// site anew for each request, and serves nothing else that is in dir.
func Preview(ctx context.Context, listener net.Listener, dir string) error {
	server := &http.Server{Handler: previewer(dir), ReadHeaderTimeout: 10 * time.Second}
	defer context.AfterFunc(ctx, func() { _ = server.Close() })()
	if err := server.Serve(listener); !errors.Is(err, http.ErrServerClosed) {
		return err
	}
	return nil
}

type previewer string

func (dir previewer) ServeHTTP(w http.ResponseWriter, r *http.Request) {
	// Another site could point its own name at this machine, and so read an app that is not yet published.
	if host, _, _ := strings.Cut(r.Host, ":"); host != "127.0.0.1" && host != "localhost" {
		http.Error(w, "this preview is only for 127.0.0.1", http.StatusForbidden)
		return
	}
	root, err := os.OpenRoot(string(dir))
	if err != nil {
		http.NotFound(w, r)
		return
	}
	defer func() { _ = root.Close() }()
	name := strings.TrimPrefix(r.URL.Path, "/")
	if name == "" {
		name = indexFile
	}
	if own, _ := readRecord(root); !own.lists(name) {
		http.NotFound(w, r)
		return
	}
	w.Header().Set("Cache-Control", "no-cache")
	r.Header.Del("If-Modified-Since") // two versions may be written in one second
	http.ServeFileFS(w, r, root.FS(), name)
}
