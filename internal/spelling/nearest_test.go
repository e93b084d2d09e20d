package spelling

import (
	"slices"
	"testing"
)

func TestNearest(t *testing.T) {
	names := []string{"Integer", "Stream", "String", "merge", "p"}
	for name, want := range map[string]string{
		"Intger": "Integer", "integer": "Integer", "Straem": "Stream", "mrege": "merge", "q": "", "Channel": "", "merge": "",
	} {
		if got := Nearest(name, slices.Values(names)); got != want {
			t.Errorf("Nearest(%q) = %q, want %q", name, got, want)
		}
	}
}
