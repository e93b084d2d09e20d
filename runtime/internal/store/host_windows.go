package store

import (
	"errors"
	"os"

	"golang.org/x/sys/windows"
)

// lock holds f until it is closed or the process ends.
func lock(f *os.File) error {
	const flags = windows.LOCKFILE_EXCLUSIVE_LOCK | windows.LOCKFILE_FAIL_IMMEDIATELY
	err := windows.LockFileEx(windows.Handle(f.Fd()), flags, 0, 1, 0, new(windows.Overlapped))
	if errors.Is(err, windows.ERROR_LOCK_VIOLATION) {
		return ErrInUse
	}
	return err
}

// syncDir does nothing, since Windows cannot sync a directory that is open for reading.
func syncDir(string) error { return nil }
