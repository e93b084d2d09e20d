//go:build unix

package main

import (
	"os"
	"path/filepath"
	"syscall"
	"testing"
)

func TestAnAgentMovesAndComesBack(t *testing.T) {
	_, bo, _ := postmen(t)
	scratch := t.TempDir()
	in := func(name string) string { return filepath.Join(scratch, name) }
	glpcGives(t, statusRefused, "another process is using it", "state", "export", bo.state(), in("out.glpa"))
	glpcGives(t, statusDone, "holds the agent's key", "state", "export", bo.state(), in("backup.glpa"), "--backup")
	bo.stop(syscall.SIGTERM)

	glpcGives(t, statusRefused, "backup.glpa", "state", "export", bo.state(), in("backup.glpa"))
	glpcGives(t, statusRefused, "holds an agent already", "state", "import", in("backup.glpa"), bo.state())
	glpcGives(t, statusDone, "no longer runs", "state", "export", bo.state(), in("out.glpa"))
	glpcGives(t, statusRefused, "exported to run elsewhere", "agent", "--state", bo.state())
	if info, err := os.Stat(in("out.glpa")); err != nil || info.Mode().Perm() != 0o600 {
		t.Errorf("the file is %v, %v", info, err)
	}

	glpcGives(t, statusDone, bo.key, "state", "import", in("out.glpa"), in("new"))
	if err := os.Rename(in("new"), in("renamed")); err != nil {
		t.Fatal(err)
	}
	glpcGives(t, statusDone, "no longer runs", "state", "export", in("renamed"), in("back.glpa"))
	glpcGives(t, statusDone, bo.key, "state", "import", in("back.glpa"), bo.state())
	bo.start("--state=" + bo.state())
	bo.sees("stderr: resumed from .*")
	bo.reaches(bo, "again")
}

func TestABadImportLeavesNothing(t *testing.T) {
	sound, dir := readText(t, repository+"/testdata/golden/bo.glpa"), filepath.Join(t.TempDir(), "state")
	for want, content := range map[string]string{"not an exported agent": "", "cut short": sound[:len(sound)/2]} {
		glpcGives(t, statusRefused, want, "state", "import", writeSource(t, t.TempDir(), "a.glpa", content), dir)
	}
	// The golden agent has never been on a real network.
	glpcGives(t, statusRefused, "cannot be resumed", "state", "import", repository+"/testdata/golden/bo.glpa", dir)
	if _, err := os.Stat(dir); err == nil {
		t.Error("the directory is there")
	}
}
