package main

import (
	"os"
	"os/exec"
	"path/filepath"
	"strconv"
	"strings"
	"testing"
)

const samples = testdata + "/conformance/artefacts"

// sampleRows returns the cells of each row of the samples' index that is about
// a malformed artefact, or of each that is not.
func sampleRows(t *testing.T, malformed bool) [][]string {
	t.Helper()
	index, err := os.ReadFile(filepath.Join(samples, "index.md"))
	if err != nil {
		t.Fatal(err)
	}
	plain := strings.NewReplacer("`", "", `\|`, "|", "<br>", "\n")
	var rows [][]string
	for line := range strings.Lines(string(index)) {
		if !strings.HasPrefix(line, "| `") || strings.HasPrefix(line, "| `bad-") != malformed {
			continue
		}
		cells := strings.Split(strings.Trim(line, "| \n"), " | ")
		for i, cell := range cells {
			cells[i] = plain.Replace(cell)
		}
		rows = append(rows, cells)
	}
	if len(rows) == 0 {
		t.Fatal("the index has no such rows")
	}
	return rows
}

// invoke runs glpc among the samples.
func invoke(t *testing.T, args ...string) (stdout, stderr string, status int) {
	t.Helper()
	var out, errOut strings.Builder
	cmd := exec.CommandContext(t.Context(), "glpc", args...)
	cmd.Dir, cmd.Stdout, cmd.Stderr = samples, &out, &errOut
	cmd.Env = append(os.Environ(), "GLPC_HOME="+t.TempDir())
	status = exitCode(cmd.Run())
	return out.String(), errOut.String(), status
}

func TestValidSamples(t *testing.T) {
	for _, row := range sampleRows(t, false) {
		file, goal, want, wantStatus := row[0], row[1], row[2]+"\n", row[3]
		if want == "nothing\n" {
			want = ""
		}
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			if _, stderr, status := invoke(t, "verify", file); status != 0 {
				t.Errorf("verify has status %d:\n%s", status, stderr)
			}
			stdout, stderr, status := invoke(t, "run", file, "-g", goal)
			if stdout != want || strconv.Itoa(status) != wantStatus {
				t.Errorf("%s gives %q and status %d, want %q and %s\n%s", goal, stdout, status, want, wantStatus, stderr)
			}
		})
	}
}

func TestMalformedSamples(t *testing.T) {
	for _, row := range sampleRows(t, true) {
		file, want := row[0], "error[artefact/"+row[2]+"]"
		t.Run(file, func(t *testing.T) {
			t.Parallel()
			for _, args := range [][]string{{"verify", file}, {"run", file, "-g", "send_to_user([ran])"}} {
				if stdout, stderr, status := invoke(t, args...); status != 1 || stdout != "" || !strings.Contains(stderr, want) {
					t.Errorf("%s gives %q and status %d, want only %s and 1\n%s", args[0], stdout, status, want, stderr)
				}
			}
		})
	}
}
