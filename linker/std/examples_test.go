package std_test

import (
	"errors"
	"io"
	"regexp"
	"strings"
	"testing"

	"glpc"
	"glpc/frontend"
	"glpc/linker"
	"glpc/runtime"
	"glpc/runtime/loader"
	"glpc/runtime/sim"
)

var example = regexp.MustCompile(`(?m)^    > (.*)\n((?:    .*\n)+)`)

// Each export's comment begins with its call, in which the arguments have names, and has an example.
func TestExamples(t *testing.T) {
	for _, file := range linker.StdFiles() {
		for _, p := range file.Procedures {
			if p.Declaration == nil || !p.Declaration.Exported {
				continue
			}
			t.Run(p.Key.String(), func(t *testing.T) {
				comment := file.Doc(p.Declaration) + "\n"
				checkNames(t, comment, p.Declaration, file.Source)
				found := example.FindStringSubmatch(comment)
				if found == nil || !strings.Contains(found[1], p.Key.Name+"(") {
					t.Fatal("it has no example")
				}
				want := strings.ReplaceAll("\n"+found[2], "\n    ", "\n")[1:]
				pattern := "^" + strings.ReplaceAll(regexp.QuoteMeta(want), `\.\.\.`, ".+") + "$"
				got := ""
				if strings.Contains(found[1], "@") {
					got = simulated(t, whole(), found[1], 0)
				} else {
					got = transcript(t, found[1])
				}
				if !regexp.MustCompile(pattern).MatchString(got) {
					t.Errorf("%s gives\n%swant\n%s", found[1], got, want)
				}
			})
		}
	}
}

func checkNames(t *testing.T, comment string, d *frontend.Declaration, src *frontend.Source) {
	call, _, _ := strings.Cut(comment, ")")
	names, ok := strings.CutPrefix(call, d.Name.Text+"(")
	arguments := strings.Split(names, ", ")
	if !ok || len(arguments) != len(d.Args) {
		t.Fatalf("its comment does not begin with its call: %s", call)
	}
	for i, name := range arguments {
		if strings.HasSuffix(name, "?") != strings.HasSuffix(src.Slice(d.Args[i].Span), "?") {
			t.Errorf("%s has the wrong mode in the comment", name)
		}
	}
}

// transcript runs a goal in the surroundings that io.glp describes.
func transcript(t *testing.T, goal string) string {
	const menu = "tea\njam\n"
	var shown strings.Builder
	show := func(text string) { shown.WriteString(text) }
	result := run(t, whole(), goal, runtime.Options{IO: runtime.IO{
		Arguments: []string{"menu.txt"}, Input: strings.NewReader(menu), Print: show, PrintError: show,
		Open: func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(menu)), nil },
	}})
	if exit, ok := errors.AsType[*runtime.ExitError](result.Cause); ok {
		show(exit.Message + "\n")
	} else if result.Status != runtime.Done {
		t.Errorf("%+v", result)
	}
	for _, a := range result.Answers {
		show(a.Name + " = " + a.Text + "\n")
	}
	return shown.String()
}

func simulated(t *testing.T, m *loader.Module, goals string, seed uint64) string {
	plan, err := glpc.PlanGoals(m, goals)
	if err != nil {
		t.Fatal(err)
	}
	var shown strings.Builder
	result, err := sim.Run(t.Context(), plan, sim.Options{
		Seed:   seed,
		Output: func(agent, text string) { shown.WriteString(agent + ": " + text + "\n") },
		Fault:  func(_ string, f runtime.Fault) { t.Errorf("%+v", f) },
	})
	if err != nil {
		t.Fatal(err)
	}
	for _, a := range result.Answers {
		shown.WriteString(a.Agent + ": " + a.Name + " = " + a.Text + "\n")
	}
	return shown.String()
}
