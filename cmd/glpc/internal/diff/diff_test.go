package diff

import (
	"strings"
	"testing"
)

func TestUnifiedDiff(t *testing.T) {
	lines := func(words string) (text string) {
		for word := range strings.FieldsSeq(words) {
			text += word + "\n"
		}
		return text
	}
	for _, c := range []struct{ a, b, want string }{
		{"a b", "a b", ""},
		{"", "a", "@@ -0,0 +1,1 @@\n+a\n"},
		{"a", "", "@@ -1,1 +0,0 @@\n-a\n"},
		{"a b c d e f g h i", "x b c d e f g h", "@@ -1,3 +1,3 @@\n-a\n+x\n b\n c\n@@ -7,3 +7,2 @@\n g\n h\n-i\n"},
		{"a b c d e f", "b c d e", "@@ -1,6 +1,4 @@\n-a\n b\n c\n d\n e\n-f\n"},
	} {
		if got := unifiedDiff(lines(c.a), lines(c.b)); got != c.want {
			t.Errorf("from %q to %q:\n%s\nwant:\n%s", c.a, c.b, got, c.want)
		}
	}
}
