//go:build unix

package atomicfile

import (
	"cmp"
	"io/fs"
	"os"
	"strings"
	"syscall"
	"testing"
)

const nobody = 65534

func must(t *testing.T, errs ...error) {
	t.Helper()
	if err := cmp.Or(errs...); err != nil {
		t.Fatal(err)
	}
}

// begin makes the file a, in a new current directory that anyone may write.
func begin(t *testing.T, mode fs.FileMode) {
	t.Chdir(t.TempDir())
	must(t, os.Chmod(".", 0o777), os.WriteFile("a", []byte("the old text"), mode), os.Chmod("a", mode))
}

// dropRights makes the rest of a superuser's test subject to permissions.
func dropRights(t *testing.T) {
	if os.Geteuid() != 0 {
		return
	}
	if err := syscall.Seteuid(nobody); err != nil {
		t.Skip("there is no other user:", err)
	}
	t.Cleanup(func() { must(t, syscall.Seteuid(0)) })
}

// holds checks that the directory has just these files, each with the text.
func holds(t *testing.T, text string, names ...string) {
	t.Helper()
	if entries, err := os.ReadDir("."); err != nil || len(entries) != len(names) {
		t.Errorf("the directory has %v (%v), want %v", entries, err, names)
	}
	for _, name := range names {
		if data, err := os.ReadFile(name); string(data) != text {
			t.Errorf("%s holds %q (%v), want %q", name, data, err, text)
		}
	}
}

func TestRewriteKeepsLinksAndMode(t *testing.T) {
	for name, link := range map[string]func(string, string) error{"hard": os.Link, "symbolic": os.Symlink} {
		t.Run(name, func(t *testing.T) {
			begin(t, 0o766)
			must(t, link("a", "b"), Rewrite("b", []byte("new")))
			holds(t, "new", "a", "b")
			if info, err := os.Stat("a"); err != nil || info.Mode() != 0o766 {
				t.Errorf("the file is now %v (%v)", info, err)
			}
		})
	}
}

func TestRewriteKeepsAnotherOwner(t *testing.T) {
	const owner = 1234
	for name, become := range map[string]func(*testing.T){"superuser": func(*testing.T) {}, "colleague": dropRights} {
		t.Run(name, func(t *testing.T) {
			begin(t, 0o666)
			if err := os.Chown("a", owner, owner); err != nil {
				t.Skip("it takes the superuser to give a file away")
			}
			become(t)
			var stat syscall.Stat_t
			must(t, Rewrite("a", []byte("new")), syscall.Stat("a", &stat))
			holds(t, "new", "a")
			if stat.Uid != owner || stat.Gid != owner {
				t.Errorf("the file now belongs to %d:%d", stat.Uid, stat.Gid)
			}
		})
	}
}

func TestRewriteObeysPermissions(t *testing.T) {
	for _, c := range []struct {
		file, dir fs.FileMode
		want      string
	}{
		{0o444, 0o777, "it is read-only"},
		{0o666, 0o555, "its directory must be writable"},
		{0o464, 0o777, "permission denied"}, // only its group may write it
	} {
		t.Run(c.want, func(t *testing.T) {
			begin(t, c.file)
			if os.Geteuid() == 0 {
				_ = os.Chown("a", nobody, nobody) // if it fails, so does dropRights
			}
			must(t, os.Chmod(".", c.dir))
			t.Cleanup(func() { must(t, os.Chmod(".", 0o777)) })
			dropRights(t)
			if err := Rewrite("a", []byte("new")); err == nil || !strings.Contains(err.Error(), c.want) {
				t.Errorf("the error is %v", err)
			}
			holds(t, "the old text", "a")
		})
	}
}

func TestReplaceWritesThroughADanglingLink(t *testing.T) {
	t.Chdir(t.TempDir())
	must(t, os.Symlink("a", "b"), Replace("b", []byte("new"), 0o666))
	holds(t, "new", "a", "b")
	must(t, os.Symlink("loop", "loop"))
	if err := Replace("loop", nil, 0o666); err == nil || !strings.Contains(err.Error(), "in a loop") {
		t.Errorf("the error is %v", err)
	}
}
