package main

import (
	"cmp"
	"crypto/ed25519"
	"fmt"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"glpc/artefact"
	"glpc/cmd/glpc/internal/explain"
)

// triedApart are the codes whose wrong examples have tests of their own: one
// comes after other errors, and the other needs a cap on memory.
var triedApart = []string{"limit/errors", "limit/memory"}

func TestExplainedExamples(t *testing.T) {
	for _, family := range explain.Families() {
		for _, e := range family.Entries {
			t.Run(e.Code, func(t *testing.T) {
				t.Parallel()
				if e.Title == "" || e.Text == "" || len(e.Right.Files) == 0 {
					t.Error("the title, the text or the right example is missing")
				}
				if !slices.Contains(triedApart, e.Code) {
					if codes, out, _ := tryExample(t, e.Code, e.Wrong); !slices.Equal(codes, []string{e.Code}) {
						t.Errorf("the wrong example gives %v:\n%s", codes, out)
					}
				}
				if codes, out, err := tryExample(t, e.Code, e.Right); len(codes) > 0 || err != nil {
					t.Errorf("the right example gives %v, %v:\n%s", codes, err, out)
				}
			})
		}
	}
}

// tryExample runs an example's commands, and returns the distinct codes that they report.
func tryExample(t *testing.T, code string, x explain.Example) (codes []string, output string, err error) {
	dir := t.TempDir()
	write := func(name string, data []byte) {
		name = filepath.Join(dir, name)
		if err := cmp.Or(os.MkdirAll(filepath.Dir(name), 0o777), os.WriteFile(name, data, 0o666)); err != nil {
			t.Fatal(err)
		}
	}
	for _, file := range x.Files {
		write(file.Name, file.Data)
	}
	switch {
	case x.Words == "":
	case strings.HasPrefix(code, "artefact/"):
		write("main.glpw", describedArtefact(t, code))
	default:
		write(explain.MainFile, []byte(describedSource(code)))
	}
	for line := range strings.Lines(cmp.Or(x.Command, "glpc check main.glp")) {
		cmd := exec.CommandContext(t.Context(), "glpc", strings.Fields(line)[1:]...)
		cmd.Dir, cmd.Env = dir, append(os.Environ(), "GLPC_HOME="+filepath.Join(dir, ".home"))
		out, failure := cmd.CombinedOutput()
		output, err = output+string(out), cmp.Or(err, failure)
	}
	for _, match := range regexp.MustCompile(`(?:error|warning)\[(.+?)\]`).FindAllStringSubmatch(output, -1) {
		codes = append(codes, match[1])
	}
	return slices.Compact(codes), output, err
}

// describedSource makes the source that a wrong example gives in words.
func describedSource(code string) string {
	chain := func(n int, format string) (text string) {
		for i := range n {
			text += fmt.Sprintf(format, i, i+1)
		}
		return text
	}
	switch code {
	case "syntax/binary":
		return "\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR\x00\x00\x00\x01"
	case "syntax/bidi":
		return "main. % \u202e hidden\n"
	case "syntax/encoding":
		return "drink('caf\xe9').\n"
	case "limit/arity":
		return "row(0" + strings.Repeat(", 0", 1024) + ")."
	case "limit/depth":
		return "count(" + strings.Repeat("s(", 10_001) + "z" + strings.Repeat(")", 10_001) + ")."
	case "limit/file-size":
		return strings.Repeat(" ", 65<<20)
	case "limit/types":
		return chain(40, "T%d(X) ::= a(T%[2]d(Left(X))) ; b(T%[2]d(Right(X))).\n") +
			"T40(X) ::= leaf(X).\nLeft(X) ::= l(X).\nRight(X) ::= r(X).\nprocedure p(T0(Integer)?).\np(_).\n"
	case "limit/unfolding":
		return "grow(X0, X60?) :- " + strings.TrimSuffix(chain(60, "X%[2]d = f(X%[1]d?, X%[1]d?), "), ", ") + " | true."
	}
	return ""
}

// describedArtefact makes the artefact that a wrong example gives in words.
func describedArtefact(t *testing.T, code string) []byte {
	sample := cmp.Or(map[string]string{
		"artefact/calls":     "bad-symbol-index",
		"artefact/names":     "bad-unknown-kernel",
		"artefact/opcode":    "bad-unknown-opcode",
		"artefact/registers": "bad-unset-register",
		"artefact/shape":     "bad-no-commit",
		"artefact/tables":    "bad-export-missing",
		"artefact/version":   "bad-format-version",
		"artefact/writers":   "bad-writer-twice",
	}[code], "append")
	data, err := os.ReadFile(filepath.Join(testdata, "conformance/artefacts", sample+".glpw"))
	if err != nil {
		t.Fatal(err)
	}
	switch code {
	case "artefact/certificate":
		data[len(data)-1] ^= 1
	case "artefact/framing":
		data = data[:len(data)/2]
	case "artefact/limit":
		data = append(data, make([]byte, 65<<20)...)
	case "artefact/interface":
		file, err := artefact.Decode(data)
		if err != nil {
			t.Fatal(err)
		}
		file.Body.Types = "not GLP at all\n"
		data = file.Body.Sign(artefact.Hash{}, ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize)))
	}
	return data
}

func TestEveryCodeIsExplained(t *testing.T) {
	explained := map[string]bool{}
	var families []string
	for _, family := range explain.Families() {
		families = append(families, family.Name)
		for _, e := range family.Entries {
			explained[e.Code] = true
		}
	}
	// A code is a literal of a known family, any literal given as a code, or a rule of the loader.
	code := regexp.MustCompile(`"((?:` + strings.Join(families, "|") + `)/[a-z0-9-]+)"` +
		`|(?:Errorf|Warningf|fileError)\(.*?, "([a-z]+/[a-z0-9-]+)", "` + `|\bRule += "([a-z0-9-]+)"`)
	used := map[string]bool{}
	tree := os.DirFS("../..")
	err := fs.WalkDir(tree, ".", func(name string, entry fs.DirEntry, err error) error {
		if err == nil && (entry.Name() == "node_modules" || entry.Name() == ".git") && entry.IsDir() {
			return fs.SkipDir
		}
		if err != nil || !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
			return err
		}
		text, err := fs.ReadFile(tree, name)
		for _, match := range code.FindAllStringSubmatch(string(text), -1) {
			found := cmp.Or(match[1], match[2], "artefact/"+match[3])
			if used[found] = true; !explained[found] {
				t.Errorf("%s reports %s, which has no explanation", name, found)
			}
		}
		return err
	})
	if err != nil {
		t.Fatal(err)
	}
	for code := range explained {
		if !used[code] {
			t.Errorf("%s is explained, but nothing reports it", code)
		}
	}
}
