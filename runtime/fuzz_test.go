package runtime_test

import (
	"strings"
	"testing"

	"glpc/runtime"
)

// Any text either aborts the kernel, or gives a term that reads back.
func FuzzStringToTerm(f *testing.F) {
	for _, seed := range []string{
		"", "a", "f(X)", "a. b", `shelf([1, -2.5e3], "Top row", [x|y])`, "1 - -1 mod (a, b) \\ c", "'.'(a, [])", "f()", "-", "'open", "/* open", "[[[[",
	} {
		f.Add(seed)
	}
	reread := rereader(f)
	f.Fuzz(func(t *testing.T, text string) {
		result, err := reread(text)
		if err != nil {
			t.Fatal(err)
		}
		if got := answers(result); !strings.HasPrefix(got, "V = same(") && (got != "V = _" || result.Status != runtime.Failed) {
			t.Fatalf("%q gives %s, with status %v", text, got, result.Status)
		}
	})
}
