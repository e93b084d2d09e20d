// Package examples_test checks and runs the example programs.
package examples_test

import (
	"fmt"
	"os"
	"path/filepath"
	"regexp"
	"strings"
	"testing"
	"time"

	"glpc"
	"glpc/runtime"
)

func source(path string) glpc.Source { return glpc.Source{FS: os.DirFS("."), Path: path, Strict: true} }

// run gives the answers of a goal that must finish, one a line.
func run(t *testing.T, path, goal string, noInline bool) string {
	t.Helper()
	program, err := glpc.Compile(source(path))
	if err != nil {
		t.Fatal(err)
	}
	module, err := program.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	result, err := glpc.Run(t.Context(), module, goal, runtime.Options{NoInline: noInline, Timeout: time.Minute})
	if err != nil {
		t.Fatal(err)
	}
	if result.Status != runtime.Done {
		t.Fatalf("%s did not finish: %+v", goal, result)
	}
	var lines []string
	for _, answer := range result.Answers {
		lines = append(lines, answer.Name+" = "+answer.Text)
	}
	return strings.Join(lines, "\n")
}

func list(elements ...string) string { return "[" + strings.Join(elements, ", ") + "]" }

func TestEveryExampleIsStrictAndListed(t *testing.T) {
	files, _ := filepath.Glob("*.glp")
	projects, _ := filepath.Glob("*/self.glp")
	for _, self := range projects {
		files = append(files, filepath.Dir(self))
	}
	readme, err := os.ReadFile("README.md")
	if err != nil || len(files) == 0 {
		t.Fatalf("found %d examples, and the README gave %v", len(files), err)
	}
	for _, path := range files {
		src := source(path)
		if path == "social" {
			src = socialGraph()
		}
		if faults := glpc.Check(src); len(faults) > 0 {
			t.Errorf("%s:\n%s", path, faults.Render(false))
		}
		if !regexp.MustCompile("glpc (run|sim|agent) examples/" + regexp.QuoteMeta(src.Path) + `\s`).Match(readme) {
			t.Errorf("the README has no command for %s", path)
		}
	}
}

func TestAnswers(t *testing.T) {
	const most = "9223372036854775807"
	for _, c := range []struct{ path, goal, want string }{
		{"primes.glp", "primes(30, Ps)", "Ps = [2, 3, 5, 7, 11, 13, 17, 19, 23, 29]"},
		{
			"store.glp", "session([put(tea, 3), put(tea, 4), get(tea), get(jam), delete(tea), dump], R)",
			"R = [ok, ok, found(4), missing, found(4), contents([])]",
		},
		{"store.glp", "word_counts([to, be, or, not, to, be], R)", "R = [pair(be, 2), pair(not, 1), pair(or, 1), pair(to, 2)]"},
		{
			"plugins.glp", "pipeline([double, signs, totals], [1, 2, 3], Out, Log)",
			"Out = [2, 6, 12]\nLog = [started(double), wrong_type(signs), started(totals)]",
		},
		{"ledger", "market(R)", "R = " + list(
			"opened(bakery)", "opened(farm)", "opened(mill)", "refused(name_taken(farm))",
			"paid(bakery, mill, 60)", "refused(replayed)", "paid(bakery, farm, 25)", "refused(over_limit(15))",
			"paid(farm, bakery, 70)", "refused(wrong_signer)", "refused(bad_amount)", "refused(malformed)", "refused(forged)",
			"balance(bakery, -15)", "audited(3, [pair(bakery, -15), pair(farm, -45), pair(mill, 60)], sound)")},
		{
			"ledger", "ledger([open(a, k, -1), balance(a), audit], R)",
			"R = [refused(negative_limit), refused(no_account(a)), audited(0, [], sound)]",
		},
	} {
		for _, noInline := range []bool{false, true} {
			if got := run(t, c.path, c.goal, noInline); got != c.want {
				t.Errorf("%s, NoInline %t:\ngot  %s\nwant %s", c.goal, noInline, got, c.want)
			}
		}
	}

	// A limit may be used to the last unit, and no balance wraps round.
	got := run(t, "ledger", "self_key(K), sign(transfer(a, b, "+most+", 1), K?, C1), sign(transfer(a, c, 1, 2), K?, C2), "+
		"sign(transfer(c, b, 1, 1), K?, C3), sign(transfer(a, a, 1, 3), K?, C4), sign(transfer(b, d, 1, 1), K?, C5), "+
		"ledger([open(a, K?, "+most+"), open(b, K?, 0), open(c, K?, 5), "+
		"submit(C1?), submit(C2?), submit(C3?), submit(C4?), submit(C5?), submit(C2?)], R)", false)
	want := "R = " + list("opened(a)", "opened(b)", "opened(c)", "paid(a, b, "+most+")", "refused(over_limit(0))",
		"refused(bad_amount)", "refused(own_account)", "refused(no_account(d))", "refused(replayed)")
	if !strings.HasSuffix(got, want) {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}

func TestLedgerRefusesWhatAnotherProgramSigned(t *testing.T) {
	signed := run(t, "primes.glp", "self_key(K), sign(transfer(a, b, 1, 1), K?, Cheque)", false)
	_, cheque, _ := strings.Cut(signed, "Cheque = ")
	if got := run(t, "ledger", "ledger([submit("+cheque+")], R)", false); got != "R = [refused(other_program)]" {
		t.Errorf("got %s", got)
	}
}

// Which cheques bounce depends on the schedule, so only the invariants are fixed.
func TestFairBalances(t *testing.T) {
	const cheques = 25
	for seed := range 4 {
		got := run(t, "ledger", fmt.Sprintf("fair(%d, %d, T, A)", seed, cheques), seed%2 == 0)
		var paid, refused, transfers int
		var b [4]int
		if _, err := fmt.Sscanf(got,
			"T = tally(%d, %d)\nA = audited(%d, [pair(bakery, %d), pair(dairy, %d), pair(farm, %d), pair(mill, %d)], sound)",
			&paid, &refused, &transfers, &b[0], &b[1], &b[2], &b[3]); err != nil {
			t.Fatalf("%v: %s", err, got)
		}
		if paid == 0 || refused == 0 || paid+refused != 4*cheques || transfers != paid ||
			b[0]+b[1]+b[2]+b[3] != 0 || min(b[0], b[1], b[2], b[3]) < -100 {
			t.Errorf("seed %d: %s", seed, got)
		}
	}
}
