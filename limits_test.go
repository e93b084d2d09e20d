package glpc_test

import (
	"fmt"
	"strings"
	"testing"
	"testing/fstest"

	"glpc"
	"glpc/frontend"
)

func mainFile(text string) glpc.Source {
	return glpc.Source{FS: fstest.MapFS{"main.glp": {Data: []byte(text)}}, Path: "main.glp"}
}

// These compile, and only the loader knows that they are too large.
func TestCheckRefusesWhatBuildWould(t *testing.T) {
	long := func(size int) string { return strings.Repeat("x", size) }
	for code, text := range map[string]string{
		"artefact/interface": "T ::= " + long(8<<20) + ".\nprocedure p(T?).\np(_).",
		"artefact/limit":     long(33<<20) + ".", // as a symbol, and as an export
	} {
		program, err := glpc.Compile(mainFile(text))
		if err != nil {
			t.Fatalf("%.200s", err)
		}
		_, refused := program.Build(nil)
		found := glpc.Check(mainFile(text))
		if refused == nil || len(found) != 1 || found[0].Code != code || found.Error() != refused.Error() {
			t.Errorf("for %s, Check gave %.200v and Build %.200v", code, found, refused)
		}
	}
}

func TestTooManyErrorsEndTheSearch(t *testing.T) {
	const lines = frontend.MaxErrors + 50
	for name, text := range map[string]string{
		"syntax": strings.Repeat(").\n", lines),
		"SRSW":   strings.Repeat("row(X).\n", lines),
		"types":  "procedure row(Integer?).\n" + strings.Repeat("row(a).\n", lines),
	} {
		found := glpc.Check(mainFile(text))
		last := found[len(found)-1]
		if len(found) != frontend.MaxErrors+1 || last.Code != "limit/errors" || !strings.Contains(last.Message, fmt.Sprint(frontend.MaxErrors)) {
			t.Errorf("%s: got %d faults, of which the last is %v", name, len(found), last)
		}
	}
}
