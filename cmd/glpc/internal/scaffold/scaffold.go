// Package scaffold makes a new project.
package scaffold

import (
	"embed"
	"errors"
	"fmt"
	"io/fs"
	"os"
	"path/filepath"

	"glpc/cmd/glpc/internal/atomicfile"
)

//go:embed template agent
var templates embed.FS

// A Template is a kind of project.
type Template string

// The templates.
const (
	Program Template = "template" // typed GLP that computes an answer
	Agent   Template = "agent"    // a vGLP app with a screen
)

// Create writes a project in dir, which it makes if need be, and returns the
// names of the files. It overwrites nothing, and leaves no file if it fails.
func (t Template) Create(dir string) (made []string, err error) {
	files, err := templates.ReadDir(string(t))
	if err != nil {
		return nil, err
	}
	for _, file := range files {
		name := filepath.Join(dir, file.Name())
		if _, err := os.Lstat(name); err == nil {
			return nil, fmt.Errorf("%s exists already, so nothing was written", name)
		}
	}
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return nil, fmt.Errorf("cannot make the directory %s: %w", dir, errors.Unwrap(err))
	}
	for _, file := range files {
		name := filepath.Join(dir, file.Name())
		data, err := fs.ReadFile(templates, string(t)+"/"+file.Name())
		if err == nil {
			err = atomicfile.Create(name, data, 0o666)
		}
		if err != nil {
			for _, name := range made {
				err = errors.Join(err, os.Remove(name))
			}
			return nil, err
		}
		made = append(made, name)
	}
	return made, nil
}
