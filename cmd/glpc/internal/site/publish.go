package site

import (
	"cmp"
	"crypto/rand"
	"errors"
	"fmt"
	"io/fs"
	"maps"
	"os"
	"path"
	"path/filepath"
	"slices"
)

// Publish makes dir hold the site, in place of any that it wrote there before. It changes no other file.
//
// Every file is written in full before any gets its name, and index.html gets its name after all
// that it loads. So after a failure or a crash, dir has the old site or the new one, and can be published to again.
func Publish(dir string, files Files) error {
	if err := publish(dir, files); err != nil {
		return fmt.Errorf("cannot write the site to %s: %w", dir, cause(err))
	}
	return nil
}

func publish(dir string, files Files) error {
	_, absent := os.Lstat(dir)
	if err := os.MkdirAll(dir, 0o777); err != nil {
		return err
	}
	root, err := os.OpenRoot(dir)
	if err != nil {
		return err
	}
	err = replace(root, files)
	_ = root.Close() // it was only a handle
	if err != nil && absent != nil {
		_ = os.Remove(dir) // only if it is empty
	}
	return err
}

func replace(root *os.Root, files Files) error {
	old, err := readRecord(root)
	if err != nil {
		return err
	}
	names := slices.SortedFunc(maps.Keys(files), func(a, b string) int { return cmp.Or(turnOf(a)-turnOf(b), cmp.Compare(a, b)) })
	for _, name := range names {
		if err := old.checkFree(root, name); err != nil {
			return err
		}
	}

	d := drafts{root, ".glpc-" + rand.Text()}
	if err := root.Mkdir(d.dir, 0o777); err != nil {
		return err
	}
	defer func() { _ = root.RemoveAll(d.dir) }()
	// While files of both sites are there, the record has both.
	current := recordOf(files)
	steps := []draft{{recordFile, slices.Concat(old, current).text()}}
	for _, name := range names {
		steps = append(steps, draft{name, files[name]})
	}
	if err := d.place(steps...); err != nil {
		return err
	}

	for _, entry := range old {
		if _, stays := files[entry.name]; !stays && old.owns(root, entry.name) {
			if err := root.Remove(entry.name); err != nil {
				return err
			}
		}
	}
	return d.place(draft{recordFile, current.text()})
}

// turnOf puts a file after those that it names.
func turnOf(name string) int {
	return slices.Index([]string{manifestFile, indexFile, serviceFile}, name)
}

type draft struct {
	name string
	data []byte
}

// drafts is a directory inside the site's, and so on the same file system.
type drafts struct {
	root *os.Root
	dir  string
}

// place writes all the files, and only then gives them their names, in order.
func (d drafts) place(files ...draft) error {
	hidden := func(i int) string { return path.Join(d.dir, fmt.Sprint(i)) }
	for i, file := range files {
		if err := d.write(hidden(i), file.data); err != nil {
			return err
		}
	}
	for i, file := range files {
		if err := d.root.MkdirAll(filepath.Dir(file.name), 0o777); err != nil {
			return err
		}
		if err := d.root.Rename(hidden(i), file.name); err != nil {
			return err
		}
	}
	return nil
}

func (d drafts) write(name string, data []byte) error {
	file, err := d.root.Create(name)
	if err != nil {
		return err
	}
	_, err = file.Write(data)
	return cmp.Or(err, file.Sync(), file.Close())
}

// cause leaves out the system call and its path, for a message that names the file itself.
func cause(err error) error {
	if failed, ok := errors.AsType[*fs.PathError](err); ok {
		return failed.Err
	}
	return err
}
