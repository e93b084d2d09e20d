// Package diff compares two versions of a program.
package diff

import (
	"fmt"
	"slices"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"

	"glpc"
	"glpc/runtime/loader"
	"glpc/types"
)

// A Difference is how a new version of a program differs from an old one.
type Difference struct {
	// Prints says that Lines compares the canonical prints, as it does when both
	// versions are source. Otherwise it compares the interfaces.
	Prints bool

	// Lines is the hunks of a unified diff. It is empty if the texts are the same.
	Lines string

	// SameSource says that the two have one source identity.
	SameSource bool

	// Mismatches are the old exports that the new version lacks, or cannot serve.
	Mismatches []types.Mismatch
}

// Compatible reports whether the new version can replace the old for every
// caller that keeps to the old one's declarations.
func (d *Difference) Compatible() bool { return len(d.Mismatches) == 0 }

// Compare compares two programs, each of which is source or an artefact.
func Compare(older, newer glpc.Source) (*Difference, error) {
	a, err := openVersion(older)
	if err != nil {
		return nil, err
	}
	b, err := openVersion(newer)
	if err != nil {
		return nil, err
	}
	d := &Difference{
		Prints:     a.program != nil && b.program != nil,
		SameSource: a.module.SourceID() == b.module.SourceID(),
		Mismatches: b.module.Interface().Accepts(a.module.Interface()),
	}
	if d.Prints {
		d.Lines = unifiedDiff(a.program.Flatten(), b.program.Flatten())
	} else {
		d.Lines = unifiedDiff(interfaceText(a.module), interfaceText(b.module))
	}
	return d, nil
}

type version struct {
	program *glpc.Program // nil for an artefact
	module  *loader.Module
}

func openVersion(src glpc.Source) (v version, err error) {
	if glpc.IsArtefact(src) {
		v.module, err = glpc.Load(src, loader.Expect{})
	} else if v.program, err = glpc.Compile(src); err == nil {
		v.module, err = v.program.Build(nil)
	}
	return v, err
}

// interfaceText shows the types and exports of m, a line each.
func interfaceText(m *loader.Module) string {
	var text strings.Builder
	file := m.File()
	if definitions := strings.TrimSpace(file.Body.Types); definitions != "" {
		fmt.Fprintln(&text, definitions)
	}
	for _, e := range file.Body.Exports {
		if e.Declaration == "" {
			fmt.Fprintf(&text, "%% %s has no declaration\n", e)
		} else {
			fmt.Fprintln(&text, strings.TrimSpace(e.Declaration))
		}
	}
	return text.String()
}

// contextLines is how many unchanged lines are shown on each side of a change.
const contextLines = 2

// maxAlignedLines keeps within the differ's means: it gives each line a rune,
// and panics when they run out.
const maxAlignedLines = 1_000_000

type diffLine struct {
	sign byte // '-', '+' or ' '
	text string
}

// diffLines aligns two texts whose lines all end in a line feed. Texts that
// differ all over take at most a second, and then get a longer diff than they need.
func diffLines(a, b string) (lines []diffLine) {
	signs := map[diffmatchpatch.Operation]byte{diffmatchpatch.DiffDelete: '-', diffmatchpatch.DiffInsert: '+', diffmatchpatch.DiffEqual: ' '}
	runs := []diffmatchpatch.Diff{{Type: diffmatchpatch.DiffDelete, Text: a}, {Type: diffmatchpatch.DiffInsert, Text: b}}
	if a == b {
		runs = nil
	} else if strings.Count(a, "\n")+strings.Count(b, "\n") <= maxAlignedLines {
		differ := diffmatchpatch.New()
		runesA, runesB, texts := differ.DiffLinesToRunes(a, b)
		runs = differ.DiffCharsToLines(differ.DiffMainRunes(runesA, runesB, false), texts)
	}
	for _, run := range runs {
		for text := range strings.Lines(run.Text) {
			lines = append(lines, diffLine{signs[run.Type], text})
		}
	}
	return lines
}

func unifiedDiff(a, b string) string {
	var (
		out          strings.Builder
		lines        = diffLines(a, b)
		doneA, doneB int // lines of each text before the current one
	)
	isShown := func(i int) bool {
		near := lines[max(i-contextLines, 0):min(i+contextLines+1, len(lines))]
		return slices.ContainsFunc(near, func(l diffLine) bool { return l.sign != ' ' })
	}
	for i := 0; i < len(lines); {
		if !isShown(i) {
			i, doneA, doneB = i+1, doneA+1, doneB+1
			continue
		}
		var hunk strings.Builder
		startA, startB := doneA, doneB
		for ; i < len(lines) && isShown(i); i++ {
			if lines[i].sign != '+' {
				doneA++
			}
			if lines[i].sign != '-' {
				doneB++
			}
			fmt.Fprintf(&hunk, "%c%s", lines[i].sign, lines[i].text)
		}
		fmt.Fprintf(&out, "@@ -%s +%s @@\n%s", hunkRange(startA, doneA), hunkRange(startB, doneB), &hunk)
	}
	return out.String()
}

// hunkRange numbers lines from 1. By custom, an empty range names the line before it.
func hunkRange(start, end int) string {
	return fmt.Sprintf("%d,%d", min(start+1, end), end-start)
}
