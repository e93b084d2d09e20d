package diff

import (
	"fmt"
	"strings"
	"testing"

	gofmt "github.com/rogpeppe/go-internal/diff"
	"pgregory.net/rapid"
)

// TestPatchIsLikeGofmts edits texts as a formatter does, which moves no line.
func TestPatchIsLikeGofmts(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var before, after strings.Builder
		for i, edit := range rapid.SliceOfN(rapid.IntRange(0, 11), 0, 60).Draw(t, "edits") {
			text := fmt.Sprintln("line", i)
			pairs := [][2]string{{text, "new " + text}, {text, ""}, {"", text}, {"\n", ""}, {"", "\n"}, {"\n", "\n"}}
			pair := [2]string{text, text}
			if edit < len(pairs) {
				pair = pairs[edit]
			}
			before.WriteString(pair[0])
			after.WriteString(pair[1])
		}
		a, b := before.String(), after.String()
		if rapid.Bool().Draw(t, "no final line end") {
			a = strings.TrimSuffix(a, "\n")
		}
		if got, want := Patch("a", a, "b", b), string(gofmt.Diff("a", []byte(a), "b", []byte(b))); got != want {
			t.Fatalf("got:\n%s\nwant:\n%s", got, want)
		}
	})
}
