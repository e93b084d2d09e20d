package layout

import (
	"strings"
	"unicode/utf8"
)

// A page is the text written so far. White space is owed, not written, until a
// word follows it, so no line ends in any.
type page struct {
	strings.Builder
	line     int
	column   int // with what is owed
	indent   int // of this line
	lineEnds int // owed
	spaces   int // owed
	remarks  []place
}

type place struct{ offset, line, column int }

// A frame is an open group.
type frame struct {
	indent   int
	breakAll bool
}

// String chooses the lines of d. The last has no line end.
func (d *Document) String() string {
	d.Settle()
	return d.page.withRemarksAligned()
}

// Settle chooses the lines so far, so that a long document need not be held
// whole. It may be called only where a line has ended and no group is open.
func (d *Document) Settle() {
	d.measure()
	out := &d.page
	frames := []frame{{}}
	for _, p := range d.pieces {
		switch inner := frames[len(frames)-1]; p.kind {
		case word:
			out.write(p.text)
		case remark:
			out.remarks = append(out.remarks, place{out.Len(), out.line, out.column - out.spaces})
			out.space()
			out.write(p.text)
		case space:
			out.space()
		case softBreak:
			if inner.breakAll || !out.fits(p) && out.column > inner.indent {
				out.endLine(1, inner.indent)
			} else {
				out.space()
			}
		case newLine:
			out.endLine(1, inner.indent)
		case blankLine:
			out.endLine(2, inner.indent)
		case opening:
			frames = append(frames, out.frame(p))
		case closing:
			frames = frames[:len(frames)-1]
		}
	}
	d.pieces = d.pieces[:0]
}

func (out *page) fits(p piece) bool { return out.column+int(p.reach) <= Width }

func (out *page) frame(p piece) frame {
	indent := out.column + int(p.group.Indent)
	if indent > maxAlign {
		indent = min(out.indent+2*Step, maxAlign)
	}
	return frame{indent, p.group.Together && (p.split || !out.fits(p))}
}

func (out *page) space() {
	if out.spaces == 0 && out.lineEnds == 0 && out.Len() > 0 {
		out.spaces = 1
		out.column++
	}
}

func (out *page) endLine(lineEnds, indent int) {
	if out.Len() > 0 {
		out.lineEnds = max(out.lineEnds, lineEnds)
		out.column, out.indent, out.spaces = indent, indent, indent
	}
}

func (out *page) write(text string) {
	out.WriteString(strings.Repeat("\n", out.lineEnds))
	out.WriteString(strings.Repeat(" ", out.spaces))
	out.WriteString(text)
	out.line += out.lineEnds
	out.lineEnds, out.spaces = 0, 0
	if end := strings.LastIndexByte(text, '\n'); end >= 0 {
		out.line += strings.Count(text, "\n")
		out.column, text = 0, text[end+1:]
	}
	out.column += utf8.RuneCountInString(text)
}

// withRemarksAligned gives the remarks of adjacent lines one column, leaving
// out any line that is already too long.
func (out *page) withRemarksAligned() string {
	var aligned strings.Builder
	text, copied := out.String(), 0
	for rest := out.remarks; len(rest) > 0; {
		n, column := 1, rest[0].column
		for ; n < len(rest) && rest[n].line == rest[n-1].line+1 && max(column, rest[n].column) <= Width; n++ {
			column = max(column, rest[n].column)
		}
		for _, r := range rest[:n] {
			aligned.WriteString(text[copied:r.offset])
			aligned.WriteString(strings.Repeat(" ", column-r.column))
			copied = r.offset
		}
		rest = rest[n:]
	}
	return aligned.String() + text[copied:]
}
