package lsp

import (
	"cmp"
	"fmt"
	"net/url"
	"path/filepath"
	"runtime"
	"strings"
	"unicode/utf16"

	"go.lsp.dev/protocol"
	"go.lsp.dev/uri"
)

// A document is one version of a text that the editor has open. It never changes.
type document struct {
	uri     uri.URI // as the editor spells it
	version int32
	data    []byte
	real    string // its path in its program, if it was opened by way of a symbolic link
}

// pathOf returns the one name for all the spellings of a URI: the absolute path
// of a file, or else the URI itself.
func pathOf(u uri.URI) string {
	parsed, err := url.Parse(string(u))
	if err != nil || parsed.Scheme != "file" || !strings.HasPrefix(parsed.Path, "/") {
		return string(u)
	}
	path := parsed.Path
	switch {
	case parsed.Host != "" && parsed.Host != "localhost":
		if runtime.GOOS != "windows" {
			return string(u)
		}
		path = "//" + parsed.Host + path
	case len(path) >= 3 && path[2] == ':': // editors differ over the case of a drive letter
		path = strings.ToLower(path[:2]) + path[2:]
		if runtime.GOOS == "windows" {
			path = path[1:]
		}
	}
	return filepath.Clean(filepath.FromSlash(path))
}

// openParams keeps the editor's spelling of the URI, which the protocol's own type would change.
type openParams struct {
	TextDocument struct {
		URI     string `json:"uri"`
		Version int32  `json:"version"`
		Text    string `json:"text"`
	} `json:"textDocument"`
}

func (s *server) didOpen(params *openParams) error {
	item := params.TextDocument
	canonical, err := uri.Parse(item.URI)
	if err != nil {
		return err
	}
	path := pathOf(canonical)
	s.edit(path, &document{uri.URI(item.URI), item.Version, []byte(item.Text), s.snapshot.realPath(path)})
	return nil
}

func (s *server) didChange(params *protocol.DidChangeTextDocumentParams) error {
	path := pathOf(params.TextDocument.URI)
	old := s.snapshot.documents[path]
	if old == nil {
		return fmt.Errorf("%s is not open", params.TextDocument.URI)
	}
	text := string(old.data)
	for _, change := range params.ContentChanges {
		switch change := change.(type) {
		case *protocol.TextDocumentContentChangeWholeDocument:
			text = change.Text
		case *protocol.TextDocumentContentChangePartial:
			start, end := offsetIn(text, change.Range.Start), offsetIn(text, change.Range.End)
			text = text[:min(start, end)] + change.Text + text[max(start, end):]
		}
	}
	s.edit(path, &document{old.uri, params.TextDocument.Version, []byte(text), old.real})
	return nil
}

// didSave is the only hint of other changes on disk from a client that watches no files.
func (s *server) didSave(params *protocol.DidSaveTextDocumentParams) error {
	s.advance(s.snapshot, pathOf(params.TextDocument.URI))
	return nil
}

func (s *server) didClose(params *protocol.DidCloseTextDocumentParams) error {
	s.edit(pathOf(params.TextDocument.URI), nil)
	return nil
}

func (s *server) didChangeFiles(params *protocol.DidChangeWatchedFilesParams) error {
	var paths []string
	for _, change := range params.Changes {
		if path := pathOf(change.URI); isSource(path) || filepath.Ext(path) == "" {
			s.snapshot.parsed.forget(path)
			paths = append(paths, path)
		}
	}
	if len(paths) > 0 {
		s.advance(s.snapshot, paths...)
	}
	return nil
}

// edit sets the text at path, or closes it if d is nil.
func (s *server) edit(path string, d *document) {
	changed := []string{path}
	if known := cmp.Or(d, s.snapshot.documents[path]); known != nil && known.real != "" {
		changed = append(changed, known.real)
	}
	s.advance(s.snapshot.with(path, d), changed...)
}

func (s *server) advance(next *snapshot, changed ...string) {
	s.snapshot = next
	clear(s.analyses)
	s.publisher.restart(next, changed)
}

// offsetIn returns the byte offset of p in text, whatever its line ends. A
// position past the end of a line or of the text means that end.
func offsetIn(text string, p protocol.Position) int {
	start := 0
	for range p.Line {
		i := strings.IndexAny(text[start:], "\r\n")
		if i < 0 {
			return len(text)
		}
		start += i + 1
		if strings.HasPrefix(text[start-1:], "\r\n") {
			start++
		}
	}
	units := uint32(0)
	for i, r := range text[start:] {
		units += uint32(utf16.RuneLen(r))
		if units > p.Character || r == '\r' || r == '\n' {
			return start + i
		}
	}
	return len(text)
}
