// Package hostfile reads the files that a program asks for.
package hostfile

import (
	"errors"
	"io"
	"io/fs"

	"glpc/artefact"
)

var (
	errNoDirectory = errors.New("the program has no directory")
	errNotRegular  = errors.New("it is not a regular file")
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
	if pathError, ok := errors.AsType[*fs.PathError](err); ok {
		err = pathError.Err
	}
	if err != nil {
		return nil, err
	}
	f, err := files.Open(name)
	if err != nil {
		return nil, err
	}
	defer func() { _ = f.Close() }()
	data, err := io.ReadAll(io.LimitReader(f, artefact.MaxSize+1))
	if len(data) > artefact.MaxSize {
		return nil, errLargeFile
	}
	return data, err
}
