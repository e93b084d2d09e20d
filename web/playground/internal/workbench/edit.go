// Package workbench is what the playground does with a program: check, format,
// run and simulate it. It has no part that is only for a browser, so its tests
// run natively too.
package workbench

import (
	"errors"
	"strings"
	"unicode/utf16"

	"glpc"
	"glpc/frontend"
	"glpc/internal/spelling"
)

// maxProblems is more than anybody reads, and keeps the editor quick on a pasted novel.
const maxProblems = 100

// A Range is part of the editor's text, in UTF-16 code units as JavaScript counts.
type Range struct {
	From int `json:"from"`
	To   int `json:"to"`
}

// A Problem is a diagnostic, placed in the editor's text.
type Problem struct {
	Range
	Severity string   `json:"severity"`
	Code     string   `json:"code"`
	Message  string   `json:"message"`
	Advice   []string `json:"advice,omitempty"`
	Related  []Remark `json:"related,omitempty"`
	Fix      *Fix     `json:"fix,omitempty"`
}

// A Remark is about another place that bears on a problem.
type Remark struct {
	Range
	Text string `json:"text"`
}

// A Fix mends a problem.
type Fix struct {
	Title string `json:"title"`
	Edits []Edit `json:"edits"`
}

// An Edit replaces a range of the text that was checked.
type Edit struct {
	Range
	Insert string `json:"insert"`
}

// Check returns the problems of a file. One that has no place in it is put at its start.
func Check(file File) []Problem {
	faults, _ := errors.AsType[frontend.Diagnostics](glpc.Check(file.Source()))
	var problems []Problem
	for _, fault := range faults[:min(len(faults), maxProblems)] {
		problems = append(problems, file.problem(fault))
	}
	return problems
}

// Format returns the text of a file in the standard style, or false if it has a syntax error.
func Format(file File) (string, bool) {
	text, faults := frontend.Format(file.Name, []byte(file.Text))
	return string(text), !faults.HasErrors()
}

func (f File) problem(d *frontend.Diagnostic) Problem {
	p := Problem{Severity: d.Severity.String(), Code: d.Code, Message: spelling.Inert(d.Message)}
	if d.Help != "" {
		p.Advice = append(p.Advice, "help: "+spelling.Inert(d.Help))
	}
	for _, note := range d.Notes {
		p.Advice = append(p.Advice, "note: "+spelling.Inert(note))
	}
	for _, label := range d.Related {
		if f.is(label.Source) {
			p.Related = append(p.Related, Remark{f.rangeOf(label.Span), spelling.Inert(label.Text)})
		}
	}
	if !f.is(d.Source) {
		return p
	}
	p.Range = f.rangeOf(d.Span)
	if d.Fix != nil {
		p.Fix = &Fix{Title: spelling.Inert(d.Fix.Title)}
		for _, edit := range d.Fix.Edits {
			p.Fix.Edits = append(p.Fix.Edits, Edit{f.rangeOf(edit.Span), edit.Text})
		}
	}
	return p
}

const byteOrderMark = "\ufeff"

func (f File) is(src *frontend.Source) bool {
	return src != nil && src.Text == strings.TrimPrefix(f.Text, byteOrderMark)
}

// rangeOf converts a span, which counts bytes from after any byte-order mark.
func (f File) rangeOf(span frontend.Span) Range {
	skipped := len(f.Text) - len(strings.TrimPrefix(f.Text, byteOrderMark))
	from := units(f.Text[:skipped+span.Start])
	return Range{from, from + units(f.Text[skipped+span.Start:skipped+span.End])}
}

func units(text string) (n int) {
	for _, r := range text {
		n += utf16.RuneLen(r)
	}
	return n
}
