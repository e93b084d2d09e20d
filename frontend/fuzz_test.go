package frontend_test

import (
	"bytes"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"unicode"
	"unicode/utf8"

	"golang.org/x/tools/txtar"

	"glpc/frontend"
)

// addSources seeds f with the examples and the cases about syntax and style,
// and with one text in each form that a file can be saved in.
func addSources(f *testing.F) {
	for _, pattern := range []string{"../examples/*.glp", "../testdata/conformance/language/*.txtar", "testdata/*.txtar"} {
		paths, _ := filepath.Glob(pattern)
		if len(paths) == 0 {
			f.Fatalf("no seeds match %s", pattern)
		}
		for _, path := range paths {
			data, err := os.ReadFile(path)
			if err != nil {
				f.Fatal(err)
			}
			if filepath.Ext(path) == ".glp" {
				f.Add(data)
			}
			for _, file := range txtar.Parse(data).Files {
				if filepath.Ext(file.Name) == ".glp" {
					f.Add(file.Data)
				}
			}
		}
	}
	for _, form := range []frontend.Form{
		{BOM: true}, {LineEnd: "\r\n", CtrlZ: true}, {LineEnd: "\r"},
		{Encoding: frontend.UTF16LE, BOM: true}, {Encoding: frontend.UTF16BE},
	} {
		f.Add(form.Encode("p( 'é', \"s\", - 1.5e3 ). % a\n/* b */ T ::= t ; u(T?).\n"))
	}
}

// FuzzParse checks that every fault has a place and can be shown, and that
// what has no fault prints as text that reads back the same.
func FuzzParse(f *testing.F) {
	addSources(f)
	f.Add([]byte("?- X := 1 + -2, m # p([X?|_], 'a b')@q."))
	f.Add([]byte("f([1, 2.5|T?], - a, 'it\\'s')"))
	f.Fuzz(func(t *testing.T, data []byte) {
		file, faults := frontend.Parse("t.glp", data)
		checkFaults(t, faults)
		for _, item := range file.Items {
			if _, bad := item.(*frontend.Bad); bad && !faults.HasErrors() {
				t.Fatalf("the item at %v is bad, but there is no error", item.Extent())
			}
			if c, ok := item.(*frontend.Clause); ok && !hasControls(c.String()) {
				if again := canonical(mustParse(t, c.String())); again != c.String() {
					t.Fatalf("%s\nreads back as\n%s", c, again)
				}
			}
		}

		query, faults := frontend.ParseQuery("goal", string(data))
		if checkFaults(t, faults); (query == nil) != faults.HasErrors() {
			t.Fatalf("the query is %v, with the faults %v", query, faults)
		}
		term, faults := frontend.ParseTerm("term", string(data))
		if checkFaults(t, faults); (term == nil) != faults.HasErrors() {
			t.Fatalf("the term is %v, with the faults %v", term, faults)
		}
	})
}

// hasControls reports whether text might, once it is laid out afresh, be taken
// for a binary file or for UTF-16.
func hasControls(text string) bool {
	return strings.ContainsFunc(text, func(r rune) bool { return r < ' ' && !unicode.IsSpace(r) })
}

func checkFaults(t *testing.T, faults frontend.Diagnostics) {
	t.Helper()
	for _, d := range faults {
		if d.Code == "" || d.Message == "" {
			t.Fatalf("%+v does not say what is wrong", d)
		}
		if d.Source == nil {
			continue
		}
		if s := d.Span; s.Start < 0 || s.Start > s.End || s.End > len(d.Source.Text) {
			t.Fatalf("%s is at %v in a text of %d bytes", d.Code, s, len(d.Source.Text))
		}
		if d.Fix != nil && d.Fix.Apply(d.Source.Text) == d.Source.Text {
			t.Fatalf("the fix of %s changes nothing", d.Code)
		}
	}
	if shown := []byte(faults.Render(false)); !utf8.Valid(shown) || bytes.ContainsAny(shown, "\x00\a\b\r\x1b\u009b\u202e") {
		t.Fatalf("%q is not safe in a terminal", shown)
	}
}

// FuzzFormat checks that formatting keeps every item and comment, and that
// doing it again changes nothing.
func FuzzFormat(f *testing.F) {
	addSources(f)
	f.Fuzz(func(t *testing.T, data []byte) {
		file, _ := frontend.Parse("t.glp", data)
		src := file.Source
		brokenUTF16 := src.Form.Encoding != frontend.UTF8 && !utf8.ValidString(src.Text)
		if brokenUTF16 || hasControls(src.Text) {
			if formatted, faults := frontend.Format("t.glp", data); formatted == nil && faults.HasErrors() {
				return // it may refuse what would not read back
			}
		}
		checkFormat(t, "t.glp", data)
	})
}
