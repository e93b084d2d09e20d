// Package explain holds the explanation of every diagnostic code.
//
// Each family has a file in codes/. An entry is a line "== code: title", then
// prose, then its examples as a txtar archive. A section is named by its side
// (wrong, right or both) and then by what it holds: a file's name, "$" for the
// command, or "words" for an input that cannot be printed. The side alone
// means the file main.glp.
package explain

import (
	"cmp"
	"embed"
	"strings"

	"golang.org/x/tools/txtar"
)

//go:embed codes
var codes embed.FS

// MainFile is the name of an example's file, unless it gives another.
const MainFile = "main.glp"

// A Family is the codes that begin with one word.
type Family struct {
	Name, Covers string
	Entries      []Entry
}

// An Entry explains one code.
type Entry struct {
	Code, Title, Text string
	Wrong, Right      Example
}

// An Example is an input, with the command that is given it.
type Example struct {
	Words   string // describes an input that cannot be printed
	Files   []txtar.File
	Command string // one a line; empty for glpc check main.glp
}

// Families returns every explanation, in the order of the compiler's phases.
func Families() []Family {
	var families []Family
	for _, name := range []string{"syntax", "srsw", "guard", "type", "module", "vglp", "artefact", "limit"} {
		text, _ := codes.ReadFile("codes/" + name + ".txt") // embedded, and read by the tests
		parts := strings.Split(string(text), "\n== ")
		family := Family{Name: name, Covers: strings.TrimSpace(parts[0])}
		for _, part := range parts[1:] {
			family.Entries = append(family.Entries, parseEntry(part))
		}
		families = append(families, family)
	}
	return families
}

func parseEntry(text string) Entry {
	var e Entry
	heading, rest, _ := strings.Cut(text, "\n")
	e.Code, e.Title, _ = strings.Cut(heading, ": ")
	archive := txtar.Parse([]byte(rest))
	e.Text = string(archive.Comment)
	for _, section := range archive.Files {
		side, name, _ := strings.Cut(section.Name, " ")
		if side != "right" {
			e.Wrong.add(name, section.Data)
		}
		if side != "wrong" {
			e.Right.add(name, section.Data)
		}
	}
	return e
}

func (x *Example) add(name string, data []byte) {
	switch name {
	case "$":
		x.Command = strings.TrimSpace(string(data))
	case "words":
		x.Words = string(data)
	default:
		x.Files = append(x.Files, txtar.File{Name: cmp.Or(name, MainFile), Data: data})
	}
}

// String returns the whole explanation.
func (e Entry) String() string {
	return e.Code + ": " + e.Title + "\n\n" + e.Text + "\nWrong:\n\n" + e.Wrong.String() + "\nRight:\n\n" + e.Right.String()
}

func (x Example) String() string {
	var parts []string
	if x.Words != "" {
		parts = append(parts, x.Words)
	}
	for _, file := range x.Files {
		text := string(file.Data)
		if len(x.Files) > 1 || file.Name != MainFile {
			text = "% " + file.Name + "\n" + text
		}
		parts = append(parts, text)
	}
	if x.Command != "" {
		parts = append(parts, "$ "+strings.ReplaceAll(x.Command, "\n", "\n$ ")+"\n")
	}
	var b strings.Builder
	for line := range strings.Lines(strings.Join(parts, "\n")) {
		if line != "\n" {
			b.WriteString("    ")
		}
		b.WriteString(line)
	}
	return b.String()
}
