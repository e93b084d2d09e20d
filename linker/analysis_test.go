package linker

import (
	"io/fs"
	"os"
	"path"
	"slices"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/txtar"

	"glpc/frontend"
)

// What an editor shows at once must not be taken back when the rest is checked.
func TestCheckFileAgreesWithCheckAll(t *testing.T) {
	compared, testdata := 0, os.DirFS("../testdata")
	err := fs.WalkDir(testdata, ".", func(script string, _ fs.DirEntry, err error) error {
		if err != nil || path.Ext(script) != ".txtar" {
			return err
		}
		data, err := fs.ReadFile(testdata, script)
		fsys := fstest.MapFS{}
		for _, file := range txtar.Parse(data).Files {
			fsys[file.Name] = &fstest.MapFile{Data: file.Data}
		}
		for name := range fsys {
			src := Source{FS: fsys, Path: name, Tests: true}
			if top, isProject := Top(fsys, path.Dir(name)); isProject {
				src.Path = top
			}
			all, _ := Analyse(src, nil).CheckAll(t.Context())
			own, _ := Analyse(src, nil).CheckFile(name)
			for _, fault := range own {
				compared++
				if !slices.ContainsFunc(all, func(d *frontend.Diagnostic) bool { return d.Error() == fault.Error() }) {
					t.Errorf("%s: only the check of one file finds %v", script, fault)
				}
			}
		}
		return err
	})
	if err != nil || compared < 100 {
		t.Fatalf("compared %d faults: %v", compared, err)
	}
}
