package pretty

import (
	"strings"

	"glpc/frontend/internal/layout"
	"glpc/frontend/internal/scan"
	"glpc/internal/memory"
)

// A token carries the comments that stand between it and the token before.
type token struct {
	scan.Token
	lineEnds int // directly before it

	trailing []comment // on the line of the token before
	leading  []comment // on later lines
}

type comment struct {
	text     string
	lineEnds int // directly before it
}

func (c comment) endsLine() bool { return c.text[0] == '%' }

// Comment returns a comment as it is written out.
func Comment(text string) string {
	if strings.HasPrefix(text, "%") {
		return strings.TrimRight(text, " \t")
	}
	return text
}

// A printer copies tokens and comments to a document, in order. Comments go
// outside every group that they can, so that they split as few as possible.
type printer struct {
	doc         layout.Document
	text        string
	scanner     *scan.Scanner
	scanned     int // the end of the last token or comment
	next, after token
}

func newPrinter(text string) *printer {
	p := &printer{text: text, scanner: scan.New(text)}
	p.next = p.scan()
	p.after = p.scan()
	return p
}

func (p *printer) scan() token {
	first, known := p.scanned == 0, len(p.scanner.Comments)
	t := token{Token: p.scanner.Next()}
	for _, span := range p.scanner.Comments[known:] {
		c := comment{Comment(p.text[span.Start:span.End]), p.pass(span.Start, span.End)}
		if first || c.lineEnds > 0 || t.leading != nil {
			t.leading = append(memory.Doubled(t.leading), c)
		} else {
			t.trailing = append(memory.Doubled(t.trailing), c)
		}
	}
	t.lineEnds = p.pass(t.Offset, scan.End(&t.Token))
	return t
}

// pass moves over a token or comment, and counts the line ends before it.
func (p *printer) pass(start, end int) int {
	lineEnds := strings.Count(p.text[p.scanned:start], "\n")
	p.scanned = end
	return lineEnds
}

func (p *printer) at(text string) bool { return p.next.Value == text }

// copy writes the next token.
func (p *printer) copy() {
	p.comments()
	p.doc.Word(p.next.Value)
	p.next, p.after = p.after, p.scan()
}

func (p *printer) open(g layout.Group) {
	p.comments()
	p.doc.Open(g)
}

func (p *printer) softBreak() {
	p.trailingComments()
	p.doc.Break()
}

func (p *printer) newLine() {
	p.trailingComments()
	p.doc.NewLine()
}

// keepBlankLine writes the comments before the next token, and then a blank
// line if it had any.
func (p *printer) keepBlankLine() {
	p.comments()
	if p.next.lineEnds > 1 {
		p.doc.BlankLine()
	}
}

func (p *printer) trailingComments() {
	for _, c := range p.next.trailing {
		if c.endsLine() {
			p.doc.Remark(c.text)
			continue
		}
		p.doc.Space()
		p.doc.Word(c.text)
		if !endsTerm(p.next.Value) {
			p.doc.Space()
		}
	}
	p.next.trailing = nil
}

// comments writes all that stand before the next token. Those that began or
// ended a line still do.
func (p *printer) comments() {
	p.trailingComments()
	if p.next.leading == nil {
		return
	}
	for _, c := range p.next.leading {
		p.separate(c.lineEnds)
		p.doc.Word(c.text)
	}
	p.separate(p.next.lineEnds)
	p.next.leading = nil
}

func (p *printer) separate(lineEnds int) {
	switch lineEnds {
	case 0:
		p.doc.Space()
	case 1:
		p.doc.NewLine()
	default:
		p.doc.BlankLine()
	}
}

// hoistComments moves the comments after a semicolon that ends a line to before
// it. It will begin the next line, and they should stay by their alternatives.
func (p *printer) hoistComments() {
	semicolon, after := &p.next, &p.after
	if semicolon.trailing != nil || semicolon.leading != nil || after.lineEnds == 0 {
		return
	}
	semicolon.trailing, semicolon.leading, semicolon.lineEnds = after.trailing, after.leading, after.lineEnds
	after.trailing, after.leading, after.lineEnds = nil, nil, 0
}
