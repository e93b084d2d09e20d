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
		info, err := os.Stat(s.path(name))
		must(t, err)
		if got := info.Mode().Perm(); got != want {
			t.Errorf("%s has mode %v, want %v", name, got, want)
		}
	}
}

// withLittleRoom runs write while no file may pass 256 KiB.
func withLittleRoom(t *testing.T, write func() error) error {
	var before unix.Rlimit
	must(t, unix.Getrlimit(unix.RLIMIT_FSIZE, &before))
	must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &unix.Rlimit{Cur: 256 << 10, Max: before.Max}))
	defer func() { must(t, unix.Setrlimit(unix.RLIMIT_FSIZE, &before)) }()
	return write()
}

func TestFullDiskLosesNothing(t *testing.T) {
	for _, write := range []func(*Store, []byte) error{(*Store).Append, func(s *Store, data []byte) error { return s.Snapshot(data) }} {
		s := open(t, t.TempDir())
		must(t, s.Snapshot(noise(1)))
		must(t, s.Append(noise(2)))
		err := withLittleRoom(t, func() error { return write(s, noise(1<<20)) })
		if err == nil || !strings.Contains(err.Error(), unix.EFBIG.Error()) {
			t.Fatalf("got %v", err)
		}
		if s.Append(noise(3)) == nil {
			t.Error("the journal went on after a batch was lost")
		}
		must(t, s.Close())
		wantContents(t, open(t, s.dir), noise(1), noise(2))
	}
}
