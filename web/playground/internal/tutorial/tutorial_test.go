package tutorial

import (
	"encoding/json"
	"flag"
	"os"
	"regexp"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"glpc/web/playground/internal/workbench"
)

const examplesFile = "../../src/tutorial.json"

var update = flag.Bool("update", false, "rewrite "+examplesFile)

func read(t *testing.T, name string) string {
	t.Helper()
	data, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return strings.ReplaceAll(string(data), "\r\n", "\n")
}

func programs(t *testing.T) []*Program {
	t.Helper()
	programs, err := Programs(read(t, "../../../../docs/tutorial.md"))
	if err != nil {
		t.Fatal(err)
	}
	return programs
}

func TestExamplesAreCurrent(t *testing.T) {
	data, err := json.MarshalIndent(programs(t), "", "  ")
	if err != nil {
		t.Fatal(err)
	}
	now := string(data) + "\n"
	if *update {
		if err := os.WriteFile(examplesFile, []byte(now), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if diff := cmp.Diff(read(t, examplesFile), now); diff != "" {
		t.Errorf("the tutorial has changed; run this test with -update, and then make generate (-stored +now)\n%s", diff)
	}
}

func TestEachGoalGivesWhatTheTutorialShows(t *testing.T) {
	goals := 0
	for _, p := range programs(t) {
		for _, g := range p.Goals {
			goals++
			var got strings.Builder
			request := workbench.Request{Command: g.Command, File: workbench.File{Name: p.Name, Text: p.Text}, Goal: g.Goal, Seeds: g.Seeds, Trace: g.Trace}
			workbench.Serve(t.Context(), request, func(p workbench.Piece) { got.WriteString(p.Text) })
			want := strings.ReplaceAll(g.Output, "--seed", "seed") // the page has a field, not a flag
			pattern := "(?s)^" + strings.ReplaceAll(regexp.QuoteMeta(want), `\.\.\.`, ".*") + "$"
			if !regexp.MustCompile(pattern).MatchString(got.String()) {
				t.Errorf("%s gives\n%swant\n%s", g.Goal, &got, want)
			}
		}
	}
	if goals < 8 {
		t.Errorf("found only %d goals", goals)
	}
}

func TestWhatThePageCannotDoIsRefused(t *testing.T) {
	const file = "```prolog\n% a.glp\np.\n```\n"
	for _, markdown := range []string{"$ glpc run a.glp -g 'p'\n", file + "$ glpc run a.glp -g 'p' --order fifo\n"} {
		if _, err := Programs(markdown); err == nil {
			t.Errorf("no error for %q", markdown)
		}
	}
}
