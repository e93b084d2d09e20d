package profile_test

import (
	"fmt"
	"os"
	"path/filepath"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"
	pprof "github.com/google/pprof/profile"

	"glpc/cmd/glpc/internal/profile"
	"glpc/runtime"
)

// readBack encodes the costs of an artefact, and has pprof's own package read them.
func readBack(t *testing.T, costs ...runtime.Cost) (p *pprof.Profile, samples []string) {
	t.Helper()
	p, err := pprof.ParseData(profile.Run{Program: "app.glpw", Elapsed: time.Second, Costs: costs, Place: profile.Places(nil, "")}.Encode())
	if err != nil {
		t.Fatal(err)
	}
	for _, s := range p.Sample {
		line := s.Location[0].Line[0]
		samples = append(samples, fmt.Sprint(line.Function.Name, " at ", line.Function.Filename, ":", line.Line, " ", s.Value))
	}
	return p, samples
}

func TestPprofReadsEveryField(t *testing.T) {
	p, samples := readBack(t,
		runtime.Cost{Procedure: "the runtime", Suspensions: 9},
		runtime.Cost{Procedure: "geo:area/2", Name: "geo:area", Arity: 2, Clause: 2, Reductions: 1 << 40, Suspensions: 3, Bytes: 16},
		runtime.Cost{Procedure: "geo:area/2", Name: "geo:area", Arity: 2, Clause: 3, Reductions: 1},
	)
	want := []string{"geo:area/2 at <clause>:2 [1099511627776 3 16]", "geo:area/2 at <clause>:3 [1 0 0]", "the runtime at :0 [0 9 0]"}
	if diff := cmp.Diff(want, samples); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
	header := fmt.Sprint(p.Mapping[0].File, " ", time.Duration(p.DurationNanos), " ", p.DefaultSampleType)
	for _, kind := range p.SampleType {
		header += " " + kind.Type + "/" + kind.Unit
	}
	if want := "app.glpw 1s reductions reductions/count suspensions/count memory/bytes"; header != want {
		t.Errorf("got %q, want %q", header, want)
	}
}

func TestNamesStayApartAndInert(t *testing.T) {
	_, samples := readBack(t,
		runtime.Cost{Procedure: "merge/3", Name: "merge", Arity: 3, Clause: 1, Reductions: 4},
		runtime.Cost{Procedure: "merge/3", Name: ":merge", Arity: 3, Clause: 1, Reductions: 3},
		runtime.Cost{Procedure: "merge/3", Guest: "app@12345678", Name: ":merge", Arity: 3, Clause: 1, Reductions: 2},
		runtime.Cost{Procedure: "\x1b[2J:p/0", Guest: "a\nb\t\u202e@12345678", Name: "\x1b[2J:p", Clause: 1, Reductions: 1},
	)
	want := []string{
		"merge/3 at <clause>:1 [4 0 0]",
		"merge/3 of the library at <clause>:1 [3 0 0]",
		"merge/3 in app@12345678 at <clause>:1 [2 0 0]",
		`\u{1b}[2J:p/0 in a\nb\t\u{202e}@12345678 at <clause>:1 [1 0 0]`,
	}
	if diff := cmp.Diff(want, samples); diff != "" {
		t.Errorf("(-want +got):\n%s", diff)
	}
}

func TestAFileThatCameDuringTheRunIsKept(t *testing.T) {
	path := filepath.Join(t.TempDir(), "out.pprof")
	if err := profile.CheckPath(path); err != nil {
		t.Fatal(err)
	}
	if err := os.WriteFile(path, []byte("notes"), 0o666); err != nil {
		t.Fatal(err)
	}
	err := profile.Write(path, profile.Run{}.Encode())
	if text, _ := os.ReadFile(path); err == nil || string(text) != "notes" {
		t.Errorf("the error is %v, and the file has %q", err, text)
	}
}
