package check

import (
	"fmt"
	"unicode/utf8"

	"glpc/frontend"
)

// A fault is a breach of a rule that may yet become a diagnostic.
type fault struct {
	explain  func() *frontend.Diagnostic
	inCallee *fault // the fault in the clauses of a called procedure that causes this one

	isMode   bool
	headTerm bool // the fault is a term in argument arg of the head
	arg      int
	more     int  // how many faults like it the same argument has
	gaveUp   bool // the search that met it was cut short
}

// A likeness is what makes faults alike, so that a long list gives one error.
type likeness struct {
	position
	code  string
	nodes [2]*node
}

// note adds the fault that build makes, unless the clause has one like it.
func (c *clause) note(like likeness, build func() *fault) {
	if f := c.alike[like]; f != nil {
		f.more++
		return
	}
	if c.alike == nil {
		c.alike = map[likeness]*fault{}
	}
	f := build()
	c.alike[like], c.faults = f, append(c.faults, f)
}

// attempt runs check on a clean slate, and returns the first fault that it
// notes. The clause keeps none of them.
func (c *clause) attempt(check func()) (first *fault) {
	faults, alike := c.faults, c.alike
	c.faults, c.alike, c.attempting = nil, nil, true
	check()
	if len(c.faults) > 0 {
		first = c.faults[0]
	}
	c.faults, c.alike, c.attempting = faults, alike, false
	return first
}

func (f *fault) diagnostic() *frontend.Diagnostic {
	d := f.explain()
	if f.more > 0 {
		d.WithNote(fmt.Sprintf("there are more faults like this one here: %d", f.more))
	}
	if f.gaveUp {
		d.WithNote("the search for types was cut short, and this is the first failure that it met")
	}
	return d
}

// root follows f through the callees to where it lies.
func (f *fault) root() *fault {
	for f.inCallee != nil {
		f = f.inCallee
	}
	return f
}

// A cause is a fault in a procedure with parameters, which many calls may meet.
type cause struct {
	source  *frontend.Source
	span    frontend.Span
	message string
}

// isNew reports whether the root of f has not been asked about before.
func (k *Checker) isNew(f *fault) bool {
	d := f.root().explain()
	c := cause{d.Source, d.Span, d.Message}
	known := k.reported[c]
	k.reported[c] = true
	return !known
}

func (k *Checker) diagnostics(faults []*fault) (found frontend.Diagnostics) {
	for _, f := range faults {
		if f.inCallee == nil || k.isNew(f) {
			found = append(found, f.diagnostic())
		}
	}
	return found
}

const maxExcerpt = 120

// excerpt cuts text that is too long for a message.
func excerpt(text string) string {
	if len(text) <= maxExcerpt {
		return text
	}
	end := maxExcerpt
	for !utf8.RuneStart(text[end]) {
		end--
	}
	return text[:end] + "..."
}
