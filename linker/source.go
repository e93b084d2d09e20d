package linker

import (
	"bytes"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
)

// A Source says where a program is, and how it is to be read.
type Source struct {
	// FS holds the program and the directories above it. It must be safe for
	// concurrent use. If it has symbolic links, it must be an [fs.ReadLinkFS]
	// whose links are relative.
	FS fs.FS
	// Path names the program in FS: a file, or a directory with a self.glp.
	Path string
	// Root, if set, names the top directory in FS. Its self.glp, if it has
	// one, is the root library.
	Root string
	// Boot, if set, names a boot file in FS, to be linked into a directory.
	Boot string
	// Strict refuses every procedure that has no declaration.
	Strict bool
	// Tests makes a directory take its test files, which it otherwise leaves
	// out, and makes entry points of their test_ procedures. See [IsTestFile].
	Tests bool
	// Std makes an entry point of each export of the standard library whose name the
	// program's own leave free, so that a goal may call it. That changes the identity.
	Std bool
	// Show, if set, turns a name in FS into the path that the user would type.
	Show func(name string) string
}

// String returns the program's path as the user would type it.
func (s Source) String() string { return s.show(s.Path) }

func (s Source) show(name string) string {
	if s.Show == nil {
		return filepath.FromSlash(name)
	}
	return s.Show(name)
}

// Read returns the first limit bytes of the file that s names.
func (s Source) Read(limit int64) ([]byte, error) {
	data, err := readFile(s.FS, s.Path, limit)
	if err != nil {
		return nil, s.unreadable(s.Path, err)
	}
	return data, nil
}

func (s Source) unreadable(name string, err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err // its path is not the one that the user typed
	}
	if link, _ := fs.Lstat(s.FS, name); errors.Is(err, fs.ErrNotExist) && link != nil && link.Mode()&fs.ModeSymlink != 0 {
		if _, missing := fs.Stat(s.FS, name); missing != nil {
			return fmt.Errorf("cannot read %s: it is a symbolic link that leads nowhere: %w", s.show(name), err)
		}
		err = errIrregular // a link such as /dev/stdin, to a pipe that has no name
	}
	return fmt.Errorf("cannot read %s: %w", s.show(name), err)
}

var errIrregular = errors.New("it is not a regular file")

func readFile(fsys fs.FS, name string, limit int64) ([]byte, error) {
	info, err := fs.Stat(fsys, name)
	switch {
	case err != nil:
		return nil, err
	case info.IsDir():
		return nil, errors.New("it is a directory")
	case !info.Mode().IsRegular(): // opening a pipe or a device could wait for ever
		return nil, errIrregular
	}
	file, err := fsys.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = file.Close() }()
	var data bytes.Buffer
	data.Grow(int(min(max(info.Size(), 0), limit)) + bytes.MinRead)
	_, err = data.ReadFrom(io.LimitReader(file, limit))
	return data.Bytes(), err
}
