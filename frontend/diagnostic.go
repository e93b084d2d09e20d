package frontend

import (
	"cmp"
	"fmt"
	"slices"
	"strings"
)

// A Severity says whether a diagnostic refuses the program.
type Severity uint8

// The severities.
const (
	Error Severity = iota
	Warning
)

func (s Severity) String() string {
	if s == Warning {
		return "warning"
	}
	return "error"
}

// A Diagnostic is one fault, with what is known about mending it.
// Its strings may hold any text: rendering makes them safe to show.
type Diagnostic struct {
	Severity Severity
	Code     string // family/name
	Message  string // stands alone

	Source *Source // nil if the fault has no place in any text
	Span   Span
	Label  string // shown beside the span
	Path   string // the file at fault, when Source is nil

	Related []Label
	Help    string // advice that no edit can give
	Fix     *Fix
	Notes   []string
}

// A Label marks another place that bears on a diagnostic.
type Label struct {
	Source *Source
	Span   Span
	Text   string
}

// A Fix is a change to the diagnostic's own source that mends the fault.
type Fix struct {
	Title string
	Edits []Edit // they do not overlap
}

// An Edit replaces the text of a span, which may be empty.
type Edit struct {
	Span Span
	Text string
}

// Errorf returns an error at span.
func (s *Source) Errorf(span Span, code, format string, args ...any) *Diagnostic {
	return &Diagnostic{Code: code, Message: fmt.Sprintf(format, args...), Source: s, Span: span}
}

// Warningf returns a warning at span.
func (s *Source) Warningf(span Span, code, format string, args ...any) *Diagnostic {
	d := s.Errorf(span, code, format, args...)
	d.Severity = Warning
	return d
}

// WithLabel sets the text beside d's span, and returns d.
func (d *Diagnostic) WithLabel(text string) *Diagnostic {
	d.Label = text
	return d
}

// WithRelated marks another place, and returns d.
func (d *Diagnostic) WithRelated(src *Source, span Span, text string) *Diagnostic {
	d.Related = append(d.Related, Label{src, span, text})
	return d
}

// WithHelp sets d's advice, and returns d.
func (d *Diagnostic) WithHelp(text string) *Diagnostic {
	d.Help = text
	return d
}

// WithFix sets d's fix, and returns d.
func (d *Diagnostic) WithFix(title string, edits ...Edit) *Diagnostic {
	d.Fix = &Fix{title, edits}
	return d
}

// WithNote adds a note, and returns d.
func (d *Diagnostic) WithNote(text string) *Diagnostic {
	d.Notes = append(d.Notes, text)
	return d
}

func (d *Diagnostic) path() string {
	if d.Source != nil {
		return d.Source.Path
	}
	return d.Path
}

// Apply returns text, the Text of the diagnostic's source, with the fix made.
func (f *Fix) Apply(text string) string { return applyEdits(text, Span{0, len(text)}, f.Edits) }

// applyEdits returns a part of text, after making edits that lie inside it.
func applyEdits(text string, part Span, edits []Edit) string {
	var b strings.Builder
	copied := part.Start
	for _, edit := range sortedEdits(edits) {
		b.WriteString(text[copied:max(copied, edit.Span.Start)])
		b.WriteString(edit.Text)
		copied = max(copied, edit.Span.End)
	}
	return b.String() + text[copied:part.End]
}

func sortedEdits(edits []Edit) []Edit {
	return slices.SortedStableFunc(slices.Values(edits), func(a, b Edit) int { return a.Span.Start - b.Span.Start })
}

// Diagnostics is a list of faults. As an error, it is their first lines.
type Diagnostics []*Diagnostic

func (ds Diagnostics) Error() string {
	lines := make([]string, len(ds))
	for i, d := range ds {
		lines[i] = d.Error()
	}
	return strings.Join(lines, "\n")
}

// HasErrors reports whether ds holds more than warnings.
func (ds Diagnostics) HasErrors() bool {
	return slices.ContainsFunc(ds, func(d *Diagnostic) bool { return d.Severity == Error })
}

// Err returns ds if it holds an error, and otherwise nil.
func (ds Diagnostics) Err() error {
	if ds.HasErrors() {
		return ds
	}
	return nil
}

// Sort orders ds by path, then by position.
func (ds Diagnostics) Sort() {
	slices.SortStableFunc(ds, func(a, b *Diagnostic) int {
		return cmp.Or(cmp.Compare(a.path(), b.path()), cmp.Compare(a.Span.Start, b.Span.Start))
	})
}
