package frontend

import (
	"encoding/json"
	"fmt"
	"io"
	"strings"
	"unicode"
)

type jsonDiagnostic struct {
	jsonPlace
	Severity string      `json:"severity"`
	Code     string      `json:"code"`
	Message  string      `json:"message"`
	Label    string      `json:"label,omitempty"`
	Related  []jsonLabel `json:"related,omitempty"`
	Help     string      `json:"help,omitempty"`
	Fix      *jsonFix    `json:"fix,omitempty"`
	Notes    []string    `json:"notes,omitempty"`
}

type jsonPlace struct {
	Path      string `json:"path,omitempty"`
	Line      int    `json:"line,omitempty"`
	Column    int    `json:"column,omitempty"`
	EndLine   int    `json:"endLine,omitempty"`
	EndColumn int    `json:"endColumn,omitempty"`
}

type jsonLabel struct {
	jsonPlace
	Label string `json:"label"`
}

type jsonFix struct {
	Title string     `json:"title"`
	Edits []jsonEdit `json:"edits"`
}

type jsonEdit struct {
	jsonPlace
	Text string `json:"text"`
}

func jsonPlaceOf(src *Source, span Span) jsonPlace {
	if src == nil {
		return jsonPlace{}
	}
	start, end := src.Position(span.Start), src.Position(span.End)
	return jsonPlace{src.Path, start.Line, start.Column, end.Line, end.Column}
}

// MarshalJSON writes d as an object on one line. A place is path, line, column,
// endLine and endColumn: counted from 1, in characters, with the end excluded.
func (d *Diagnostic) MarshalJSON() ([]byte, error) {
	out := jsonDiagnostic{
		jsonPlace: jsonPlaceOf(d.Source, d.Span),
		Severity:  d.Severity.String(),
		Code:      d.Code,
		Message:   d.Message,
		Label:     d.Label,
		Help:      d.Help,
		Notes:     d.Notes,
	}
	out.Path = d.path()
	for _, l := range d.Related {
		out.Related = append(out.Related, jsonLabel{jsonPlaceOf(l.Source, l.Span), l.Text})
	}
	if d.Fix != nil {
		out.Fix = &jsonFix{Title: d.Fix.Title, Edits: []jsonEdit{}}
		for _, e := range d.Fix.Edits {
			out.Fix.Edits = append(out.Fix.Edits, jsonEdit{jsonPlaceOf(d.Source, e.Span), e.Text})
		}
	}
	data, err := json.Marshal(out)
	return []byte(escapeControls(string(data))), err
}

// escapeControls escapes what JSON allows in a string but a terminal would obey.
func escapeControls(text string) string {
	var b strings.Builder
	for _, r := range text {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			fmt.Fprintf(&b, `\u%04x`, r)
		} else {
			b.WriteRune(r)
		}
	}
	return b.String()
}

// WriteJSON writes each diagnostic as one line of JSON.
func (ds Diagnostics) WriteJSON(w io.Writer) error {
	lines := json.NewEncoder(w)
	for _, d := range ds {
		if err := lines.Encode(d); err != nil {
			return err
		}
	}
	return nil
}
