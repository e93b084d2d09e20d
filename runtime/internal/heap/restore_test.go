package heap

import (
	"errors"
	"strings"
	"testing"

	"glpc/runtime/internal/varint"
)

func TestARefusedGraphSaysWhatWasWrong(t *testing.T) {
	for graph, want := range map[string]string{
		"":                          "it ends where a number should be",
		"\x09":                      "it counts 9 parts, with 0 bytes left",
		"\x00\x01?":                 "there is no shape '?'",
		"\x00\x01s\x03\x01":         "it names text 3, and there are 0",
		"\x01\x01\xff\x01s\x00\x01": "a string is not UTF-8",
		"\x01\x01f\x01s\x00\x00":    "a structure has 0 arguments",
		"\x00\x01g\x07\x00\x00":     "a goal calls procedure 7 with 0 arguments",
		"\x00\x01v\x00":             "it has 1 shapes, but 0 bodies",
		"\x00\x01v\x01\x01\x00":     "node 0 is not a goal",
		"\x00\x00\x00\x01!":         "there is no kind of term '!'",
		"\x00\x01g\x01\x00\x00\x01\x00\x02\x00\x00": "is there twice",
	} {
		r := New(NewAtoms()).Restore([]byte(graph), nil, func(procedure, arity int) (Header, bool) {
			return GoalHeader(1, procedure, arity), procedure == 1
		})
		if !errors.Is(r.Err, varint.ErrMalformed) || !strings.Contains(r.Err.Error(), want) {
			t.Errorf("%q gave %v, want %q", graph, r.Err, want)
		}
	}
}
