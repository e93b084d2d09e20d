package atomicfile

import (
	"cmp"
	"errors"
	"fmt"
	"io/fs"
	"os"
)

// Rewrite changes the content of a file that the user may write, and keeps the
// rest: its permissions, its owner, and the symbolic and hard links to it.
//
// Where a new file could not keep those, it writes in place. Then a whole copy
// of data lies beside the file until the file is whole again.
func Rewrite(path string, data []byte) error {
	info, err := os.Stat(path)
	switch {
	case err != nil:
		return describe(path, err)
	case !info.Mode().IsRegular():
		return fmt.Errorf("cannot write %s: it is not a regular file", path)
	case info.Mode().Perm()&0o222 == 0: // which would not stop the superuser
		return fmt.Errorf("cannot write %s: it is read-only", path)
	}
	// Renaming would not ask for the right to write the file itself.
	if err := writeWith(path, func(*os.File) error { return nil }); err != nil {
		return describe(path, err)
	}
	target, err := followLinks(path)
	if err != nil {
		return describe(path, err)
	}

	draft := draftBeside(target)
	if err := writeNew(draft, data, 0o600); errors.Is(err, fs.ErrPermission) {
		return fmt.Errorf("%w: a file is replaced whole, so its directory must be writable", describe(path, err))
	} else if err != nil {
		return describe(path, err)
	}
	if standIn(draft, info) != nil || os.Chmod(draft, info.Mode()) != nil || os.Rename(draft, target) != nil {
		if err := writeWith(target, func(file *os.File) error { return overwrite(file, data) }); err != nil {
			return fmt.Errorf("%w; the whole text is in %s", describe(path, err), draft)
		}
		_ = os.Remove(draft)
	}
	return nil
}

// writeWith opens an existing file for writing, and leaves the rest to write.
func writeWith(path string, write func(*os.File) error) error {
	file, err := os.OpenFile(path, os.O_WRONLY, 0)
	if err != nil {
		return err
	}
	return cmp.Or(write(file), file.Close())
}

func overwrite(file *os.File, data []byte) error {
	if _, err := file.Write(data); err != nil {
		return err
	}
	return cmp.Or(file.Truncate(int64(len(data))), file.Sync())
}
