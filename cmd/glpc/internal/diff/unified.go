package diff

import (
	"fmt"
	"strings"
)

// Patch returns a diff that patch can apply to a file, in the style of gofmt -d.
// It is empty if the two texts are the same.
func Patch(oldName, oldText, newName, newText string) string {
	if oldText == newText {
		return ""
	}
	hunks := style{context: 3, longestGap: 5}.hunks(alignAtAnchors(linesOf(oldText), linesOf(newText)))
	return fmt.Sprintf("diff %[1]s %[2]s\n--- %[1]s\n+++ %[2]s\n%[3]s", oldName, newName, hunks)
}

func unifiedDiff(a, b string) string { return style{context: 2, longestGap: 4}.hunks(align(a, b)) }

// A style says which of the kept lines a unified diff shows.
type style struct {
	context    int // on each side of a change
	longestGap int // between two changes of one hunk; at least 2*context-1
}

func (s style) hunks(lines []line) string {
	var (
		out  strings.Builder
		done int   // lines shown or passed over
		at   place // what those come to in each text
	)
	for change := nextChange(lines, 0); change < len(lines); change = nextChange(lines, done) {
		start, end := max(change-s.context, done), s.endOfHunk(lines, change)
		from := at.after(lines[done:start])
		at, done = from.after(lines[start:end]), end
		fmt.Fprintf(&out, "@@ -%s +%s @@\n", hunkRange(from.a, at.a), hunkRange(from.b, at.b))
		for _, l := range lines[start:end] {
			out.WriteString(l.String())
		}
	}
	return out.String()
}

// endOfHunk returns the index after the hunk that has the given change.
func (s style) endOfHunk(lines []line, change int) int {
	for {
		next := nextChange(lines, change+1)
		if next == len(lines) || next-change-1 > s.longestGap {
			return min(change+1+s.context, len(lines))
		}
		change = next
	}
}

// nextChange returns the first line from i on that is not kept, or len(lines).
func nextChange(lines []line, i int) int {
	for i < len(lines) && lines[i].sign == kept {
		i++
	}
	return i
}

func (p place) after(lines []line) place {
	for _, l := range lines {
		if l.sign != added {
			p.a++
		}
		if l.sign != removed {
			p.b++
		}
	}
	return p
}

func (l line) String() string {
	if !strings.HasSuffix(l.text, "\n") {
		return string(l.sign) + l.text + "\n\\ No newline at end of file\n"
	}
	return string(l.sign) + l.text
}

// hunkRange numbers lines from 1. By custom, an empty range names the line before it.
func hunkRange(start, end int) string {
	return fmt.Sprintf("%d,%d", min(start+1, end), end-start)
}
