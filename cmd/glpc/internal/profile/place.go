package profile

import (
	"crypto/sha256"
	"fmt"
	"os"
	"path/filepath"
	"strings"

	"glpc"
	"glpc/cmd/glpc/internal/atomicfile"
	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/runtime"
)

// A Place is where pprof shows a clause. The zero value is nowhere.
type Place struct {
	File string
	Line int
}

// noSource is the file of a clause that has no source. Its line is then its number.
const noSource = "<clause>"

// Places returns what finds the clauses of program, which is nil for an artefact.
//
// pprof lists only files that it can open, from whatever directory it is run in. So paths are
// absolute, and the text of a library that is built in is copied below the directory copies.
// If that is "" or cannot be written, the library keeps its lines and has no listing.
func Places(program *glpc.Program, copies string) func(runtime.Cost) Place {
	paths := map[*frontend.Source]string{}
	return func(c runtime.Cost) Place {
		if c.Name == "" || isa.IsGenerated(c.Name) {
			return Place{} // nobody wrote it
		}
		if program == nil {
			return Place{noSource, c.Clause}
		}
		source, line := program.Locate(c)
		if source == nil {
			return Place{noSource, c.Clause}
		}
		if paths[source] == "" {
			paths[source] = pathOf(source, copies)
		}
		return Place{paths[source], line}
	}
}

func pathOf(source *frontend.Source, copies string) string {
	path := source.Path
	if strings.HasPrefix(path, "<") {
		if copies == "" {
			return path
		}
		copied, err := copyOf(source, copies)
		if err != nil {
			return path
		}
		path = copied
	}
	dir, err := os.Getwd()
	if err != nil || filepath.IsAbs(path) {
		return path
	}
	whole, err := filepath.EvalSymlinks(dir + string(filepath.Separator) + path) // Join would cancel a link against ..
	if err != nil {
		return path
	}
	return whole
}

// copyOf names a copy by its text, so that an old profile keeps its lines after a new release.
func copyOf(source *frontend.Source, copies string) (path string, err error) {
	name := strings.TrimSuffix(strings.Trim(filepath.Base(source.Path), "<>"), ".glp") + ".glp"
	path = filepath.Join(copies, fmt.Sprintf("%.4x", sha256.Sum256([]byte(source.Text))), name)
	if text, err := os.ReadFile(path); err == nil && string(text) == source.Text {
		return path, nil
	}
	if err := os.MkdirAll(filepath.Dir(path), 0o700); err != nil {
		return "", err
	}
	return path, atomicfile.Replace(path, []byte(source.Text), 0o666)
}
