package frontend

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/width"

	"glpc/internal/spelling"
)

const (
	maxShownLine = 160 // bytes of a source line; a longer one is shown through a window
	windowLead   = 40  // bytes of such a window that come before the marked place
	maxShownFix  = 6   // changed places of one fix
	maxShownText = 600 // bytes of a message, label or note
)

// A style is the parameters of a terminal's escape for colour.
type style string

const (
	boldStyle    style = "1"
	errorStyle   style = "1;31"
	warningStyle style = "1;33"
	marginStyle  style = "1;34"
	helpStyle    style = "1;36"
)

// Error returns the first line of d: its place, code and message.
func (d *Diagnostic) Error() string { return (&renderer{}).headline(d) }

// Render returns d as people read it, ending in a line feed: the first line,
// the marked source, the fix and the notes.
func (d *Diagnostic) Render(colour bool) string {
	r := &renderer{colour: colour}
	r.out.WriteString(r.headline(d) + "\n")

	marks := marksOf(d)
	for _, m := range marks {
		r.margin = max(r.margin, len(strconv.Itoa(m.line)))
	}
	r.excerpts(d.Source, marks)
	if d.Help != "" {
		r.remark("help", d.Help)
	}
	if d.Fix != nil {
		r.fix(d.Source, d.Fix)
	}
	for _, note := range d.Notes {
		r.remark("note", note)
	}
	return r.out.String()
}

// Render joins the renderings of ds, with an empty line between them.
func (ds Diagnostics) Render(colour bool) string {
	parts := make([]string, len(ds))
	for i, d := range ds {
		parts[i] = d.Render(colour)
	}
	return strings.Join(parts, "\n")
}

type renderer struct {
	out    strings.Builder
	colour bool
	margin int // digits in a line number
}

// A mark is a place to underline.
type mark struct {
	Label
	line  int
	sign  string
	style style
}

// marksOf lists d's places by file, its own first, and then by position.
func marksOf(d *Diagnostic) []mark {
	var marks []mark
	files := map[*Source]int{}
	add := func(l Label, sign string, s style) {
		if l.Source == nil || l.Source.Text == "" {
			return
		}
		if _, seen := files[l.Source]; !seen {
			files[l.Source] = len(files)
		}
		l.Span.Start = l.Source.clamp(l.Span.Start)
		marks = append(marks, mark{l, l.Source.Position(l.Span.Start).Line, sign, s})
	}
	add(Label{d.Source, d.Span, d.Label}, "^", d.Severity.style())
	for _, l := range d.Related {
		add(l, "-", marginStyle)
	}
	slices.SortStableFunc(marks, func(a, b mark) int {
		return cmp.Or(files[a.Source]-files[b.Source], a.Span.Start-b.Span.Start)
	})
	return marks
}

func (s Severity) style() style {
	if s == Warning {
		return warningStyle
	}
	return errorStyle
}

func (r *renderer) paint(s style, text string) string {
	if !r.colour || text == "" {
		return text
	}
	return "\x1b[" + string(s) + "m" + text + "\x1b[0m"
}

func (r *renderer) headline(d *Diagnostic) string {
	place := oneLine(d.Path)
	if d.Source != nil {
		place = placeOf(d.Source, d.Span.Start)
	}
	if place != "" {
		place = r.paint(boldStyle, place+":") + " "
	}
	kind := r.paint(d.Severity.style(), d.Severity.String()+"["+d.Code+"]")
	return place + kind + r.paint(boldStyle, ": "+oneLine(abridge(d.Message, maxShownText)))
}

func placeOf(src *Source, offset int) string {
	p := src.Position(offset)
	return fmt.Sprintf("%s:%d:%d", oneLine(src.Path), p.Line, p.Column)
}

func (r *renderer) remark(kind, text string) {
	fmt.Fprintf(&r.out, "  %s %s\n", r.paint(helpStyle, kind+":"), oneLine(abridge(text, maxShownText)))
}

// row writes one line beside the margin, which shows number unless it is empty.
func (r *renderer) row(number, text string) {
	margin := r.paint(marginStyle, fmt.Sprintf("%*s |", r.margin, number))
	r.out.WriteString(strings.TrimRight("  "+margin+" "+text, " ") + "\n")
}

func (r *renderer) excerpts(current *Source, marks []mark) {
	for len(marks) > 0 {
		first := marks[0]
		if first.Source != current {
			current = first.Source
			fmt.Fprintf(&r.out, "  %s %s\n", r.paint(marginStyle, "-->"), placeOf(current, first.Span.Start))
		}
		w := windowAt(current, first.Span.Start)
		n := 1
		for n < len(marks) && marks[n].Source == current && w.holds(marks[n].Span.Start) {
			n++
		}
		r.row(strconv.Itoa(first.line), w.before+shown(current.Slice(w.Span))+w.after)
		r.underline(w, marks[:n])
		marks = marks[n:]
	}
}

// underline marks places in one window. The last label goes beside its mark,
// and each of the others on a row of its own.
func (r *renderer) underline(w window, marks []mark) {
	src := marks[0].Source
	column := func(offset int) int {
		return len(w.before) + columns(shown(src.Slice(Span{w.Start, min(offset, w.End)})))
	}
	var signs strings.Builder
	used := 0
	for i, m := range marks {
		start := max(column(m.Span.Start), used)
		end := column(m.Span.End)
		if i+1 < len(marks) {
			end = min(end, column(marks[i+1].Span.Start))
		}
		end = max(end, start+1)
		signs.WriteString(strings.Repeat(" ", start-used) + r.paint(m.style, strings.Repeat(m.sign, end-start)))
		used = end
	}
	label := func(m mark) string { return r.paint(m.style, oneLine(abridge(m.Text, maxShownText))) }
	last := len(marks) - 1
	r.row("", signs.String()+" "+label(marks[last]))
	for _, m := range slices.Backward(marks[:last]) {
		if m.Text != "" {
			r.row("", strings.Repeat(" ", column(m.Span.Start))+label(m))
		}
	}
}

// fix shows the changed lines as they will read.
func (r *renderer) fix(src *Source, fix *Fix) {
	if src == nil || len(fix.Edits) == 0 {
		r.remark("help", fix.Title)
		return
	}
	r.remark("help", fix.Title+":")
	edits := sortedEdits(fix.Edits)
	for places := 0; len(edits) > 0 && places < maxShownFix; places++ {
		w := windowAt(src, edits[0].Span.Start)
		n := 0
		for ; n < len(edits) && (n == 0 || w.holds(edits[n].Span.Start)); n++ {
			if end := edits[n].Span.End; end > w.End {
				rest := windowAt(src, end)
				w.End, w.after = rest.End, rest.after
			}
		}
		number := src.Position(w.Start).Line
		for line := range strings.SplitSeq(w.before+applyEdits(src.Text, w.Span, edits[:n])+w.after, "\n") {
			r.row(strconv.Itoa(number), shown(abridge(line, maxShownText)))
			number++
		}
		edits = edits[n:]
	}
}

// A window is the part of a line that is shown, with what stands for the rest.
type window struct {
	Span
	before, after string
}

func windowAt(src *Source, offset int) window {
	line := src.Line(src.Position(offset).Line)
	w := window{Span: line}
	if line.End-line.Start <= maxShownLine {
		return w
	}
	if offset-windowLead > line.Start {
		w.Start, w.before = charStart(src.Text, offset-windowLead), "..."
	}
	if w.Start+maxShownLine < line.End {
		w.End, w.after = charStart(src.Text, w.Start+maxShownLine), "..."
	}
	return w
}

func (w window) holds(offset int) bool { return offset < w.End || offset == w.End && w.after == "" }

// charStart steps back from offset to the start of its character.
func charStart(text string, offset int) int {
	for steps := 1; steps < utf8.UTFMax && offset > 0 && !utf8.RuneStart(text[offset]); steps++ {
		offset--
	}
	return offset
}

// abridge cuts text to about size bytes.
func abridge(text string, size int) string {
	if len(text) <= size {
		return text
	}
	return text[:charStart(text, size)] + "..."
}

func oneLine(text string) string { return strings.ReplaceAll(spelling.Inert(text), "\n", `\n`) }

func shown(source string) string { return strings.ReplaceAll(spelling.Inert(source), "\t", "    ") }

// columns is how wide text is on a terminal.
func columns(text string) int {
	n := 0
	for _, r := range text {
		switch kind := width.LookupRune(r).Kind(); {
		case unicode.In(r, unicode.Mn, unicode.Me, unicode.Cf):
		case kind == width.EastAsianWide || kind == width.EastAsianFullwidth:
			n += 2
		default:
			n++
		}
	}
	return n
}
