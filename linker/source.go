package linker

import (
	"errors"
	"fmt"
	"io"
	"io/fs"
	"path/filepath"
)

// A Source says where a program is.
type Source struct {
	FS   fs.FS
	Path string // of the program, in FS
	// Dir is the root of FS as the user would type it. Diagnostics put it
	// before each path. It may be empty.
	Dir string
}

// String returns the program's path as the user would type it.
func (s Source) String() string { return filepath.Join(s.Dir, filepath.FromSlash(s.Path)) }

// Read returns the first limit bytes of the file that s names.
func (s Source) Read(limit int64) ([]byte, error) {
	file, err := s.FS.Open(s.Path)
	if err != nil {
		return nil, s.unreadable(err)
	}
	defer func() { _ = file.Close() }()
	data, err := io.ReadAll(io.LimitReader(file, limit))
	if err != nil {
		return nil, s.unreadable(err)
	}
	return data, nil
}

func (s Source) unreadable(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err // its path is not the one that the user typed
	}
	return fmt.Errorf("cannot read %s: %w", s, err)
}
