package page

import (
	"io/fs"
	"regexp"
	"strings"
	"testing"
)

func TestPageCarriesThePolicyAndLoadsOnlyItsOwnFiles(t *testing.T) {
	index, err := fs.ReadFile(Files(), "index.html")
	if err != nil {
		t.Fatal(err)
	}
	carried := strings.TrimSuffix(Policy, "; frame-ancestors 'none'")
	if !strings.Contains(string(index), `content="`+carried+`"`) {
		t.Errorf("index.html lacks the policy %s", carried)
	}
	loads := regexp.MustCompile(`(?:src|href)="([^"]*)"`).FindAllSubmatch(index, -1)
	if len(loads) == 0 {
		t.Error("index.html loads nothing")
	}
	for _, load := range loads {
		if _, err := fs.Stat(Files(), string(load[1])); err != nil {
			t.Error(err)
		}
	}
}
