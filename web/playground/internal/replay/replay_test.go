package main

import (
	"context"
	"encoding/json"
	"os"
	"os/exec"
	"path/filepath"
	"slices"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
)

func TestWebAssemblyGivesTheSameAnswersAndBytes(t *testing.T) {
	if _, err := exec.LookPath("node"); err != nil {
		t.Skip("there is no node on PATH to run WebAssembly")
	}
	var trials []*trial
	for _, group := range []struct {
		name       string
		trials     []*trial
		leastGoals int
	}{
		{"language", conformance(t, "language"), 100},
		{"library", conformance(t, "library"), 170},
		{"agents", conformance(t, "agents"), 25},
		{"std", []*trial{stdExamples()}, 110},
	} {
		goals := countGoals(group.trials)
		if goals < group.leastGoals {
			t.Errorf("%s has only %d goals", group.name, goals)
		}
		t.Logf("%s: %d goals", group.name, goals)
		trials = append(trials, group.trials...)
	}
	trials = append(trials, vglpExample(t), deepData())

	inWasm := replayInWasm(t, trials)
	artefacts := map[string]bool{}
	for i, tr := range trials {
		native, err := tr.replay()
		if err != nil {
			t.Fatal(err)
		}
		for j, step := range tr.Steps {
			got := inWasm[i][j]
			if tr.wants[j].varies {
				got.Stdout = native[j].Stdout
			}
			if diff := cmp.Diff(native[j], got); diff != "" {
				t.Errorf("%s: %s (-native +wasm)\n%s", tr.Name, step, diff)
			}
			if !tr.wants[j].allows(got) {
				t.Errorf("%s: %s does not do what its source says: %+v", tr.Name, step, got)
			}
			artefacts[got.Artefact] = true
		}
	}
	if len(artefacts) < 80 {
		t.Errorf("only %d artefacts were built", len(artefacts))
	}
	t.Logf("%d artefacts", len(artefacts)-1)
}

func countGoals(trials []*trial) (goals int) {
	for _, tr := range trials {
		for _, step := range tr.Steps {
			if isGoal(step) {
				goals++
			}
		}
	}
	return goals
}

func (w want) allows(o outcome) bool {
	exit := exitStatus[o.Status]
	exitFits := w.exit == "" || w.exit == exit || w.exit == "!" && exit != "0"
	return exitFits && (w.stdout == nil || *w.stdout == o.Stdout)
}

func replayInWasm(t *testing.T, trials []*trial) (outcomes [][]outcome) {
	ctx, cancel := context.WithTimeout(t.Context(), 8*time.Minute) // against a hang
	defer cancel()
	run := func(environment []string, name string, args ...string) string {
		cmd := exec.CommandContext(ctx, name, args...)
		cmd.Env = environment
		output, err := cmd.CombinedOutput()
		if err != nil {
			t.Fatalf("%s: %v\n%s", cmd, err, output)
		}
		return strings.TrimSpace(string(output))
	}
	dir := t.TempDir()
	wasm, from, to := filepath.Join(dir, "replay.wasm"), filepath.Join(dir, "scripts.json"), filepath.Join(dir, "outcomes.json")
	run(slices.Concat(os.Environ(), []string{"GOOS=js", "GOARCH=wasm"}), "go", "build", "-trimpath", "-ldflags=-s -w", "-o", wasm, ".")

	scripts, err := json.Marshal(trials)
	if err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(from, scripts, 0o666); err != nil {
		t.Fatal(err)
	}
	launcher := filepath.Join(run(nil, "go", "env", "GOROOT"), "lib", "wasm", "wasm_exec_node.js")
	// Go's WebAssembly has room for only a few kilobytes of environment.
	run([]string{"PATH=" + os.Getenv("PATH"), "HOME=" + os.Getenv("HOME")}, "node", launcher, wasm, from, to)
	data, err := os.ReadFile(to)
	if err != nil {
		t.Fatal(err)
	}
	if err := json.Unmarshal(data, &outcomes); err != nil {
		t.Fatal(err)
	}
	return outcomes
}
