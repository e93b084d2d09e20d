package chart

import (
	"bytes"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func TestEqualRowsAreEachKept(t *testing.T) {
	r := New("")
	same := Row{Text: "x"}
	for _, rows := range [][]Row{{same, same}, {same}, {same}, nil, {same}} {
		r.Tables("p", rows)
		r.Note(Moment{}, "p", "")
	}
	want := []row{{Text: "x", Added: -1, Removed: new(2)}, {Text: "x", Added: -1, Removed: new(0)}, {Text: "x", Added: 3}}
	if diff := cmp.Diff(want, r.run.Rows); diff != "" {
		t.Error(diff)
	}
}

func TestPageGrowsLinearlyWithTables(t *testing.T) {
	size := func(steps int) int {
		r := New("")
		var rows []Row
		for i := range steps {
			r.Note(Moment{Step: i}, "p", "")
			rows = append(rows, Row{Text: fmt.Sprint(i)})
			r.Tables("p", rows)
		}
		var page bytes.Buffer
		must(t, r.Write(&page))
		return page.Len()
	}
	if small, large := size(500), size(1000); large > 2*small {
		t.Errorf("twice the steps take %d bytes, against %d", large, small)
	}
}

func TestLimits(t *testing.T) {
	for name, test := range map[string]struct {
		text string
		most int
	}{
		"events": {"", maxEvents},
		"bytes":  {strings.Repeat("x", maxText), maxBytes / maxText},
	} {
		r := New("")
		for range test.most + 1 {
			r.Output(Moment{}, "p", test.text)
		}
		if !r.run.Cut || len(r.run.Events) > test.most {
			t.Errorf("%s: full is %v after %d events", name, r.run.Cut, len(r.run.Events))
		}
	}
	want := strings.Repeat("€", maxText/3) + "… (cut)"
	if New(strings.Repeat("€", maxText)).run.Title != want {
		t.Error("a long text is not cut between characters")
	}
}
