package frontend_test

import (
	"bytes"
	"io/fs"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/txtar"

	"glpc/frontend"
	"glpc/frontend/internal/scan"
)

// essence is the canonical items and the comments of a file.
func essence(file *frontend.File) (parts []string) {
	for _, item := range file.Items {
		if d, ok := item.(*frontend.Directive); ok {
			parts = append(parts, "directive")
			for _, step := range d.Path {
				parts = append(parts, step.Text)
			}
		} else {
			parts = append(parts, canonical(&frontend.File{Items: []frontend.Item{item}}))
		}
	}
	for _, span := range file.Comments {
		parts = append(parts, strings.TrimRight(file.Source.Slice(span), " \t"))
	}
	return parts
}

// checkFormat checks every promise of Format, and returns its result.
func checkFormat(t *testing.T, name string, data []byte) []byte {
	t.Helper()
	before, parseFaults := frontend.Parse(name, data)
	formatted, faults := frontend.Format(name, data)
	if parseFaults.HasErrors() {
		if formatted != nil || !faults.HasErrors() {
			t.Fatalf("%s has a syntax error, but was formatted", name)
		}
		return nil
	}
	if faults.HasErrors() {
		t.Fatalf("%s\n%.2000s", faults.Render(false), data)
	}
	if after, _ := frontend.Parse(name, formatted); !slices.Equal(essence(before), essence(after)) {
		t.Fatalf("%s changed:\n%.2000s", name, formatted)
	}
	if again, _ := frontend.Format(name, formatted); !bytes.Equal(again, formatted) {
		at := 0
		for at < min(len(again), len(formatted)) && again[at] == formatted[at] {
			at++
		}
		at = max(at-200, 0)
		t.Fatalf("%s is first\n%.400s\nand then\n%.400s", name, formatted[at:], again[at:])
	}
	return formatted
}

func TestFormatStyle(t *testing.T) {
	archive, err := txtar.ParseFile("testdata/format.txtar")
	if err != nil {
		t.Fatal(err)
	}
	for pair := range slices.Chunk(archive.Files, 2) {
		if got := checkFormat(t, pair[0].Name, pair[0].Data); !bytes.Equal(got, pair[1].Data) {
			t.Errorf("%s:\n%s\nwant\n%s", pair[0].Name, got, pair[1].Data)
		}
	}
}

// corpus is every source file that the project has, among them a generated program.
func corpus(t *testing.T) (files []txtar.File) {
	visit := func(path string, _ fs.DirEntry, err error) error {
		extension := filepath.Ext(path)
		if err != nil || extension != ".glp" && extension != ".txtar" {
			return err
		}
		data, err := os.ReadFile(path)
		if extension == ".glp" {
			files = append(files, txtar.File{Name: path, Data: data})
			return err
		}
		for _, f := range txtar.Parse(data).Files {
			if filepath.Ext(f.Name) == ".glp" {
				files = append(files, txtar.File{Name: path + "/" + f.Name, Data: f.Data})
			}
		}
		return err
	}
	for _, root := range []string{"../testdata", "../examples", "../linker/library.glp", "testdata"} {
		if err := filepath.WalkDir(root, visit); err != nil {
			t.Fatal(err)
		}
	}
	return files
}

// scatter puts layout and comments before about one token in rarity.
func scatter(text string, seed uint64, rarity int) []byte {
	fillers := []string{" ", "\t", "\n ", "\n\n\n ", " /* a */ ", " % b \n ", "\n% c\n ", "\n\n /* d\n e */", "\n/* f */\n\n "}
	random := rand.New(rand.NewPCG(seed, uint64(len(text))))
	var out []byte
	scanner, copied, previous := scan.New(text), 0, ""
	for token := scanner.Next(); !token.EOF(); token = scanner.Next() {
		out = append(out, text[copied:token.Offset]...)
		glued := token.Type == scan.Attached || token.Value == "?" || previous == "-"
		for !glued && random.IntN(rarity) == 0 {
			out = append(out, fillers[random.IntN(len(fillers))]...)
		}
		copied, previous = token.Offset, token.Value
	}
	return append(out, text[copied:]...)
}

func TestFormatKeepsEverything(t *testing.T) {
	var formatted, scattered int
	for _, f := range corpus(t) {
		if checkFormat(t, f.Name, f.Data) == nil {
			continue
		}
		formatted++
		for seed, rarity := range []int{2, 5, 30} {
			if checkFormat(t, f.Name, scatter(string(f.Data), uint64(seed), rarity)) != nil {
				scattered++
			}
		}
	}
	if formatted < 300 || scattered < 2*formatted {
		t.Errorf("only %d files and %d variations were free of syntax errors", formatted, scattered)
	}
}

func TestFormatKeepsTheForm(t *testing.T) {
	const messy, tidy = "p( 'é\n' ).%  caf\xe9\n\n\nq.", "p('é\n'). %  caf\xe9\n\nq.\n"
	for _, form := range []frontend.Form{
		{}, {BOM: true}, {LineEnd: "\r\n", CtrlZ: true}, {LineEnd: "\r"},
		{Encoding: frontend.UTF16LE, BOM: true, LineEnd: "\r\n"}, {Encoding: frontend.UTF16BE},
	} {
		if got, want := checkFormat(t, "t.glp", form.Encode(messy)), form.Encode(tidy); !bytes.Equal(got, want) {
			t.Errorf("%+v: got %q, want %q", form, got, want)
		}
	}
	for text, want := range map[string]string{"": "", " \n": "", "p .\n/* open": "p.\n/* open"} {
		if got := checkFormat(t, "t.glp", []byte(text)); string(got) != want {
			t.Errorf("%q: got %q, want %q", text, got, want)
		}
	}
}

func TestFormatRefusesToLoseHalfACharacter(t *testing.T) {
	data := append(frontend.Form{Encoding: frontend.UTF16LE, BOM: true}.Encode("p . % "), 0x00, 0xD8)
	if got, faults := frontend.Format("t.glp", data); got != nil || !faults.HasErrors() {
		t.Errorf("got %q and %v", got, faults)
	}
}

func TestFormatLargeTerms(t *testing.T) {
	for name, term := range map[string]string{
		"list":  "[" + numbered(500_000, "#", ",") + "]",
		"cells": nested("[a|", "[]", "]", 50_000),
		"deep":  nested("f(abc,", "a", ",b)", frontend.MaxDepth),
		"chain": numbered(frontend.MaxDepth, "#", "+"),
	} {
		text := "p(" + term + ")."
		if got, faults := frontend.Format(name, []byte(text)); faults != nil || len(got) > 10*len(text) {
			t.Errorf("%s: %d bytes became %d: %v", name, len(text), len(got), faults)
		}
	}
}

func BenchmarkFormatList(b *testing.B) {
	for _, n := range []int{50_000, 500_000} {
		data := []byte("p([" + numbered(n, "#", ",") + "]).")
		b.Run(strconv.Itoa(n), func(b *testing.B) {
			for b.Loop() {
				if _, faults := frontend.Format("t.glp", data); faults != nil {
					b.Fatal(faults)
				}
			}
		})
	}
}

func TestFormatNamesANulThatWouldChangeTheEncoding(t *testing.T) {
	out, faults := frontend.Format("x.glp", []byte("\n%\x00"))
	if out != nil || len(faults) != 1 || faults[0].Code != "syntax/encoding" {
		t.Errorf("got %q and %v", out, faults)
	}
}
