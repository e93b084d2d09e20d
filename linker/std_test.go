package linker

import (
	"context"
	"slices"
	"strings"
	"testing"

	"glpc/frontend"
)

func TestStdPassesStrict(t *testing.T) {
	faults, err := AnalyseStd().CheckAll(context.Background())
	if err != nil {
		t.Fatal(err)
	}
	// These are checked at each binding, as testdata/cli/std_types.txtar does.
	arithmetic := []string{"sum/2", "add_to/3", "product/2", "multiply/3"}
	for _, d := range faults {
		name, _, _ := strings.Cut(d.Message, " ")
		if d.Code != "type/uninstantiated" || !slices.Contains(arithmetic, name) {
			t.Error(d)
		}
	}
}

func TestStdNamesAreUnique(t *testing.T) {
	homes := map[string]string{}
	for _, file := range append(StdFiles(), LibraryFile()) {
		claim := func(name string) {
			if home, taken := homes[name]; taken && home != file.Source.Path {
				t.Errorf("%s is in %s and in %s", name, home, file.Source.Path)
			}
			homes[name] = file.Source.Path
		}
		for _, item := range file.Items {
			switch item := item.(type) {
			case *frontend.TypeDef:
				claim(item.Name.Text)
			case *frontend.Declaration:
				if item.Exported || file == LibraryFile() {
					claim(item.Name.Text)
				}
			}
		}
	}
}

func TestStdIsFormatted(t *testing.T) {
	for _, file := range StdFiles() {
		formatted, _ := frontend.Format(file.Source.Path, []byte(file.Source.Text))
		if string(formatted) != file.Source.Text {
			t.Errorf("%s is not as glpc fmt leaves it", file.Source.Path)
		}
	}
}
