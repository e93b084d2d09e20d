package profile

import (
	"compress/gzip"
	"errors"
	"fmt"
	"io/fs"
	"os"

	"glpc/cmd/glpc/internal/atomicfile"
)

// CheckPath returns the error that [Write] would give now, and leaves no trace.
func CheckPath(path string) error {
	if err := checkReplaceable(path); err != nil {
		return err
	}
	return atomicfile.Probe(path)
}

// Write makes path hold a whole profile, or leaves it as it was. It replaces only another profile.
func Write(path string, profile []byte) error {
	if err := checkReplaceable(path); err != nil { // a file may have come during the run
		return err
	}
	return atomicfile.Replace(path, profile, 0o666)
}

func checkReplaceable(path string) error {
	if _, err := os.Lstat(path); errors.Is(err, fs.ErrNotExist) {
		return nil
	}
	switch info, err := os.Stat(path); {
	case err != nil:
		return fmt.Errorf("cannot write %s: %w", path, errors.Unwrap(err))
	case !info.Mode().IsRegular() || !isProfile(path):
		return fmt.Errorf("will not overwrite %s, which is not a profile that glpc wrote", path)
	case info.Mode().Perm()&0o222 == 0: // which would not stop a rename
		return fmt.Errorf("cannot write %s: it is read-only", path)
	}
	return nil
}

func isProfile(path string) bool {
	file, err := os.Open(path)
	if err != nil {
		return false
	}
	defer func() { _ = file.Close() }()
	compressed, err := gzip.NewReader(file)
	return err == nil && compressed.Comment == signature
}
