// Package hostfile reads the files and the input that a program asks for, and decodes them.
package hostfile

import (
	"errors"
	"io"
	"io/fs"
	"path"
	"slices"
	"strings"

	"glpc/artefact"
)

var (
	errNoDirectory = errors.New("the program has no directory")
	errNotRegular  = errors.New("it is not a regular file")
	errOutOfReach  = errors.New("a program may read only in and below its own directory, and the files that are named on the command line")
	errNotBeside   = errors.New("the program's directory has no such file, and it is not named on the command line")
	errLargeFile   = errors.New("it is larger than 64 MiB")
)

// Read reads a file for load_file.
func Read(files fs.FS, name string) ([]byte, error) {
	if files == nil {
		return nil, errNoDirectory
	}
	// Opening a pipe or a device could wait for ever.
	info, err := fs.Stat(files, name)
	if err == nil && !info.Mode().IsRegular() {
		err = errNotRegular
	}
	if err != nil {
		return nil, withoutPath(err)
	}
	return readAll(files.Open(name))
}

// withoutPath drops the path from an error, since it may not be the one that the program gave.
func withoutPath(err error) error {
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		return pathError.Err
	}
	return err
}

func readAll(f io.ReadCloser, err error) ([]byte, error) {
	if err != nil {
		return nil, withoutPath(err)
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, artefact.MaxSize+1))
	if len(data) > artefact.MaxSize {
		return nil, errLargeFile
	}
	return data, withoutPath(err)
}

// A Reach is the files that read_file may read.
type Reach struct {
	Directory fs.FS
	// Arguments are the command's. Open, if set, opens the file that one of them names.
	Arguments []string
	Open      func(argument string) (io.ReadCloser, error)
}

// Words returns the arguments as a program gets them, which is in UTF-8.
func (r Reach) Words() []string {
	words := make([]string, len(r.Arguments))
	for i, argument := range r.Arguments {
		words[i] = strings.ToValidUTF8(argument, "\uFFFD")
	}
	return words
}

// Read reads the file that an argument names, or else one in or below the directory.
func (r Reach) Read(name string) ([]byte, error) {
	if i := slices.Index(r.Words(), name); i >= 0 && r.Open != nil {
		return readAll(r.Open(r.Arguments[i]))
	}
	if !fs.ValidPath(path.Clean(name)) {
		return nil, errOutOfReach
	}
	data, err := Read(r.Directory, path.Clean(name))
	if errors.Is(err, fs.ErrNotExist) {
		return nil, errNotBeside
	}
	return data, err
}
