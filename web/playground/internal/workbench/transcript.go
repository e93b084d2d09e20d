package workbench

import (
	"fmt"
	"strings"

	"glpc/internal/report"
	"glpc/internal/spelling"
)

// A Style says what a piece of a transcript is.
type Style string

// The command would write the first two to stdout, and the others to stderr.
const (
	Output  Style = "output"
	Answer  Style = "answer"
	Note    Style = "note"
	Alert   Style = "alert"
	Excerpt Style = "excerpt" // of source, with marks under it, so never wrapped
)

// A Piece is some text of a transcript, with its own line ends, and with control characters spelt out.
type Piece struct {
	Style Style  `json:"style"`
	Text  string `json:"text"`
}

// A Budget bounds a transcript. A piece that ends no line counts as one.
type Budget struct{ Lines, Bytes int }

// A Transcript passes on what a run has to say, until its budget is spent.
type Transcript struct {
	show         func(Piece)
	budget, left Budget
	cut          bool
	faults       report.Faults
}

// NewTranscript returns a transcript that has the budget once for what happens
// in a run and once for how it ends, so that a flood of output hides no answer.
func NewTranscript(budget Budget, show func(Piece)) *Transcript {
	return &Transcript{show: show, budget: budget, left: budget}
}

func (t *Transcript) renew() { t.left, t.cut = t.budget, false }

func (t *Transcript) linef(style Style, format string, args ...any) {
	if !t.cut {
		t.write(style, fmt.Sprintf(format, args...)+"\n")
	}
}

func (t *Transcript) write(style Style, text string) {
	if t.cut || text == "" {
		return
	}
	kept := t.left.clip(text)
	t.left.Bytes -= len(kept)
	t.left.Lines -= max(1, strings.Count(kept, "\n"))
	if kept != "" {
		t.show(Piece{style, spelling.Inert(strings.ReplaceAll(kept, "\r\n", "\n"))})
	}
	if len(kept) < len(text) {
		t.cut = true
		t.show(Piece{Note, "\n... the rest is too long to show\n"})
	}
}

// clip returns as much of text as b allows, in whole characters.
func (b Budget) clip(text string) string {
	for i, r := range text {
		if b.Lines <= 0 || i >= b.Bytes {
			return text[:i]
		}
		if r == '\n' {
			b.Lines--
		}
	}
	return text
}
