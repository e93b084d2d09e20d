package main

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"strings"
	"time"
)

// manual names the documents, with the GLP source that they refer to.
var manual = []string{"README.md", "docs", "examples", "linker/library.glp"}

// sharedFiles returns what every archive holds beside the executable. The man
// pages and completions are generated in dir.
func (r release) sharedFiles(dir string) ([]file, error) {
	err := host.goTool("run", "-tags=manpages", r.linkerFlags(), command, "manpages", dir, r.time.Format(time.DateOnly))
	if err != nil {
		return nil, err
	}
	generated, err := collect(os.DirFS(dir), []string{"."}, func(string) bool { return true })
	if err != nil {
		return nil, err
	}
	documents, err := collect(os.DirFS("."), manual, isDocument)
	return append(generated, documents...), err
}

// isDocument leaves out Go code, and what builds and editors leave behind.
func isDocument(name string) bool {
	return !strings.HasPrefix(name, ".") && slices.Contains([]string{".md", ".png", ".glp", ".vglp"}, path.Ext(name))
}

// collect reads the files in and below roots whose base names are wanted.
func collect(tree fs.FS, roots []string, wanted func(name string) bool) ([]file, error) {
	var files []file
	for _, root := range roots {
		err := fs.WalkDir(tree, root, func(name string, entry fs.DirEntry, err error) error {
			if err != nil || entry.IsDir() || !wanted(entry.Name()) {
				return err
			}
			data, err := fs.ReadFile(tree, name)
			files = append(files, file{name: name, data: data})
			return err
		})
		if err != nil {
			return nil, err
		}
	}
	return files, nil
}
