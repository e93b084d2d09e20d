package diff

import (
	"slices"
	"strings"

	"github.com/sergi/go-diff/diffmatchpatch"
)

// A line is one of an alignment of two texts.
type line struct {
	sign byte // removed, added or kept
	text string
}

const removed, added, kept = '-', '+', ' '

func appendLines(lines []line, sign byte, texts []string) []line {
	for _, text := range texts {
		lines = append(lines, line{sign, text})
	}
	return lines
}

func linesOf(text string) []string { return slices.Collect(strings.Lines(text)) }

// maxAlignedLines keeps within the differ's means: it gives each line a rune,
// and panics when they run out.
const maxAlignedLines = 1_000_000

var signs = map[diffmatchpatch.Operation]byte{
	diffmatchpatch.DiffDelete: removed, diffmatchpatch.DiffInsert: added, diffmatchpatch.DiffEqual: kept,
}

// align keeps as many lines as it can. Texts that differ all over take at most
// a second, and then get a longer diff than they need.
func align(a, b string) (lines []line) {
	switch {
	case a == b:
		return appendLines(nil, kept, linesOf(a))
	case strings.Count(a, "\n")+strings.Count(b, "\n") > maxAlignedLines:
		return appendLines(appendLines(nil, removed, linesOf(a)), added, linesOf(b))
	}
	differ := diffmatchpatch.New()
	runesA, runesB, texts := differ.DiffLinesToRunes(a, b)
	for _, run := range differ.DiffCharsToLines(differ.DiffMainRunes(runesA, runesB, false), texts) {
		lines = appendLines(lines, signs[run.Type], linesOf(run.Text))
	}
	return lines
}

// A place is the index of a line in each of two texts.
type place struct{ a, b int }

// alignAtAnchors keeps only the runs of equal lines at the two ends and around
// the [anchors], so that a blank line does not split a rewritten passage.
func alignAtAnchors(a, b []string) (lines []line) {
	var done place
	for _, anchor := range slices.Concat([]place{{}}, anchors(a, b), []place{{len(a), len(b)}}) {
		if anchor.a < done.a {
			continue
		}
		start, end := anchor, anchor
		for start.a > done.a && start.b > done.b && a[start.a-1] == b[start.b-1] {
			start = place{start.a - 1, start.b - 1}
		}
		for end.a < len(a) && end.b < len(b) && a[end.a] == b[end.b] {
			end = place{end.a + 1, end.b + 1}
		}
		lines = appendLines(lines, removed, a[done.a:start.a])
		lines = appendLines(lines, added, b[done.b:start.b])
		lines = appendLines(lines, kept, a[start.a:end.a])
		done = end
	}
	return lines
}

// anchors aligns the lines that occur once in each text, and returns those kept.
func anchors(a, b []string) (found []place) {
	inA, inB := soleIndices(a), soleIndices(b)
	shared := func(lines []string) string {
		return strings.Join(slices.DeleteFunc(slices.Clone(lines), func(text string) bool {
			_, onceInA := inA[text]
			_, onceInB := inB[text]
			return !onceInA || !onceInB
		}), "")
	}
	for _, l := range align(shared(a), shared(b)) {
		if l.sign == kept {
			found = append(found, place{inA[l.text], inB[l.text]})
		}
	}
	return found
}

// soleIndices finds the lines that occur once.
func soleIndices(lines []string) map[string]int {
	last := make(map[string]int, len(lines))
	for i, text := range lines {
		last[text] = i
	}
	for i, text := range lines {
		if last[text] != i {
			delete(last, text)
		}
	}
	return last
}
