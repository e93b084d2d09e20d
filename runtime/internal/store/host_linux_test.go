package store

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"golang.org/x/sys/unix"
)

func TestFilesArePrivate(t *testing.T) {
	s := open(t, filepath.Join(t.TempDir(), "state"))
	for name, want := range map[string]os.FileMode{".": 0o700, dataFile: 0o600, lockFile: 0o600} {
		info, err := os.Stat(filepath.Join(s.place, name))
		must(t, err)
		if got := info.Mode().Perm(); got != want {
			t.Errorf("%s has mode %v, want %v", name, got, want)
		}
	}
}

// wantNoRoom runs write while no file may pass 256 KiB.
func wantNoRoom(t *testing.T, write func() error) {
	var before unix.Rlimit
	must(t, unix.Getrlimit(unix.RLIMIT_FSIZE, &before))
	must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: 256 << 10, Max: before.Max}))
	defer func() { must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &before)) }()
	if err := write(); err == nil || !strings.Contains(err.Error(), unix.EFBIG.Error()) {
		t.Fatalf("got %v", err)
	}
}
