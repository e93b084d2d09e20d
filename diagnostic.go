package glpc

import (
	"errors"
	"slices"

	"glpc/frontend"
)

// A Severity says whether a diagnostic refuses the program. Its String method
// gives "error" or "warning".
type Severity = frontend.Severity

// The severities.
const (
	Error   Severity = frontend.Error
	Warning Severity = frontend.Warning
)

// A Diagnostic is one fault, with what is known about mending it. Its fields are
// for reading: its methods tell of the fault as it was found. The fields may hold
// any text, while Error and Render give text that is safe on a terminal.
type Diagnostic struct {
	Severity Severity
	Code     string // family/name, as glpc explain takes it
	Message  string
	Help     string
	Notes    []string

	// Path is the file as the user would type it, or "<goal>".
	Path string
	// Lines and columns count from 1, in characters, and the end is excluded.
	// All are 0 if the fault has no place in any text.
	Line, Column, EndLine, EndColumn int

	fault frontend.Diagnostic
}

func newDiagnostic(f *frontend.Diagnostic) *Diagnostic {
	d := &Diagnostic{Severity: f.Severity, Code: f.Code, Message: f.Message, Help: f.Help, Notes: slices.Clone(f.Notes), Path: f.Path, fault: *f}
	if f.Source != nil {
		start, end := f.Source.Position(f.Span.Start), f.Source.Position(f.Span.End)
		d.Path, d.Line, d.Column, d.EndLine, d.EndColumn = f.Source.Path, start.Line, start.Column, end.Line, end.Column
	}
	return d
}

// Error returns one line: the place, the severity, the code and the message.
func (d *Diagnostic) Error() string { return d.fault.Error() }

// Render returns d with its source lines marked, as glpc check shows it.
func (d *Diagnostic) Render(colour bool) string { return d.fault.Render(colour) }

// MarshalJSON returns the object that glpc check --json prints. That has the
// related places and the edits of the fix too.
func (d *Diagnostic) MarshalJSON() ([]byte, error) { return d.fault.MarshalJSON() }

// Fixed returns the text of d's file with the fault mended, if there is a fix.
// The text has LF line ends and no byte-order mark.
func (d *Diagnostic) Fixed() (text string, ok bool) {
	if d.fault.Fix == nil || d.fault.Source == nil {
		return "", false
	}
	return d.fault.Fix.Apply(d.fault.Source.Text), true
}

// Diagnostics is a list of faults. As an error, it is a line for each.
type Diagnostics []*Diagnostic

func newDiagnostics(faults frontend.Diagnostics) (ds Diagnostics) {
	for _, f := range faults {
		ds = append(ds, newDiagnostic(f))
	}
	return ds
}

// errorOf returns faults as [Diagnostics], or nil if they are only warnings.
func errorOf(faults frontend.Diagnostics) error {
	if !faults.HasErrors() {
		return nil
	}
	return newDiagnostics(faults)
}

// published returns err, or [Diagnostics] if it holds the compiler's faults.
func published(err error) error {
	if faults, ok := errors.AsType[frontend.Diagnostics](err); ok {
		return newDiagnostics(faults)
	}
	return err
}

func (ds Diagnostics) faults() frontend.Diagnostics {
	faults := make(frontend.Diagnostics, len(ds))
	for i, d := range ds {
		faults[i] = &d.fault
	}
	return faults
}

func (ds Diagnostics) Error() string { return ds.faults().Error() }

// Unwrap returns the faults in the compiler's own form, a [frontend.Diagnostics].
func (ds Diagnostics) Unwrap() error { return ds.faults() }

// HasErrors reports whether ds holds more than warnings.
func (ds Diagnostics) HasErrors() bool { return ds.faults().HasErrors() }

// Render returns every diagnostic as [Diagnostic.Render] does.
func (ds Diagnostics) Render(colour bool) string { return ds.faults().Render(colour) }
