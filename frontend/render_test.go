package frontend_test

import (
	"strings"
	"testing"

	"glpc/frontend"
)

func TestRenderings(t *testing.T) {
	for _, c := range [][2]string{
		{"\nfan(Jobs) :- note(Jobs?), work(Jobs?).", `
t.glp:2:32: error[srsw/reader-twice]: Jobs? is read twice, but a reader has one consumer
  2 | fan(Jobs) :- note(Jobs?), work(Jobs?).
    |                   -----        ^^^^^ read again here
    |                   first read here
  help: a ground value can be shared; this guard waits for all of Jobs:
  2 | fan(Jobs) :- ground(Jobs?) | note(Jobs?), work(Jobs?).
  note: if Jobs is a stream that stays open, copy it into two streams instead
`},
		{"double(N, R) :-\n\tR := N * 2.", `
t.glp:2:7: error[srsw/writer-twice]: N and R are each written twice and never read
  1 | double(N, R) :-
    |        - first written here
  2 |     R := N * 2.
    |          ^ written again here
  help: mark each reader with ?:
  1 | double(N, R?) :-
  2 |     R := N? * 2.
  note: an input is X in the head and X? in the body; an output is X? in the head and X in the body
`},
		{"p :- send(a, b, _) | true.", `
t.glp:1:6: error[guard/never]: the guard send/3 can never hold here, so this clause could never be selected
  1 | p :- send(a, b, _) | true.
    |      ^^^^^^^^^^^^^ argument 2 has b where the clause has the structure ch/2
  --> library.glp:3:9
  3 | send(X, ch(In, [X?|Out?]), ch(In?, Out)).
    |         ----------------- it is matched against this
`},
		{"p('語\x1b[2J') :- !.", `
t.glp:1:15: error[syntax/foreign]: GLP has no cut: a clause commits at the bar
  1 | p('語\u{1b}[2J') :- !.
    |                     ^
  help: put the test before | and give each case a clause; the last may have the guard otherwise
`},
	} {
		_, faults := check(c[0])
		if got := "\n" + faults.Render(false); got != c[1] {
			t.Errorf("got%s\nwant%s", got, c[1])
		}
	}
}

func TestDiagnosticWithoutSource(t *testing.T) {
	d := &frontend.Diagnostic{Code: "artefact/version", Path: "a\n.glpw", Message: "bad \x1b[0m\u202e"}
	if got, want := d.Render(false), `a\n.glpw: error[artefact/version]: bad \u{1b}[0m\u{202e}`+"\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
	if got := d.Render(true); !strings.Contains(got, "\x1b[1;31merror[artefact/version]\x1b[0m") {
		t.Errorf("no colour in %q", got)
	}
}

func TestJSON(t *testing.T) {
	_, faults := check("p('é', X).")
	faults = append(faults, &frontend.Diagnostic{Severity: frontend.Warning, Code: "a/b", Path: "x", Message: "\n\u202e"})
	var got strings.Builder
	if err := faults.WriteJSON(&got); err != nil {
		t.Fatal(err)
	}
	const place = `"path":"t.glp","line":1,"column":8,"endLine":1,"endColumn":9`
	want := `{` + place + `,"severity":"error","code":"srsw/no-reader","message":"X is never read: there is no X? in this clause",` +
		`"fix":{"title":"if its value is not needed, say so with _","edits":[{` + place + `,"text":"_"}]}}` + "\n" +
		`{"path":"x","severity":"warning","code":"a/b","message":"\n\u202e"}` + "\n"
	if got.String() != want {
		t.Errorf("got  %swant %s", &got, want)
	}
	if faults.Err() == nil || faults[1:].Err() != nil {
		t.Error("Err must report errors, and only errors")
	}
}
