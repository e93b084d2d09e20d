package linker_test

import (
	"io/fs"
	"os"
	"path/filepath"
	"slices"
	"testing"
	"testing/fstest"

	"golang.org/x/tools/txtar"

	"glpc"
)

// FuzzCheck links and type-checks a program. Its verdict must be the same each
// time, and the loader must accept whatever the compiler does. The input is an
// archive: its opening text is main.glp, and its files are the neighbours.
func FuzzCheck(f *testing.F) {
	cases, _ := filepath.Glob("../testdata/conformance/[tm]*/*.txtar") // types and modules
	examples, _ := filepath.Glob("../examples/*.glp")
	if len(cases) == 0 || len(examples) == 0 {
		f.Fatal("the seeds are missing")
	}
	for _, path := range slices.Concat(cases, examples) {
		data, err := os.ReadFile(path)
		if err != nil {
			f.Fatal(err)
		}
		switch files := txtar.Parse(data).Files; {
		case len(files) == 0:
			f.Add(data)
		case filepath.Base(filepath.Dir(path)) == "modules":
			f.Add(txtar.Format(&txtar.Archive{Files: files}))
		default:
			for _, file := range files {
				f.Add(file.Data)
			}
		}
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		archive := txtar.Parse(data)
		files, programs := fstest.MapFS{"main.glp": {Data: archive.Comment}}, []string{"main.glp"}
		for _, file := range archive.Files {
			if fs.ValidPath(file.Name) && filepath.Ext(file.Name) == ".glp" {
				files[file.Name] = &fstest.MapFile{Data: file.Data}
				if dir, name := filepath.Split(file.Name); name == "self.glp" && len(programs) < 3 {
					programs = append(programs, filepath.ToSlash(filepath.Clean(dir)))
				}
			}
		}
		for _, path := range programs {
			checkProgram(t, glpc.Source{FS: files, Path: path})
		}
	})
}

func checkProgram(t *testing.T, src glpc.Source) {
	faults := glpc.Check(src)
	for _, d := range faults {
		if d.Code == "" || d.Message == "" {
			t.Fatalf("%+v does not say what is wrong", d)
		}
	}
	if faults.HasErrors() {
		if first, second := faults.Render(false), glpc.Check(src).Render(false); first != second {
			t.Fatalf("the faults are first\n%s\nand then\n%s", first, second)
		}
		return
	}
	program, err := glpc.Compile(src)
	if err != nil {
		t.Fatalf("it passes the check, but does not compile: %v", err)
	}
	if _, err := program.Build(nil); err != nil {
		t.Fatalf("the loader refuses what the compiler made: %v", err)
	}
}
