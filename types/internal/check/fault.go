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
	if check(); len(c.faults) > 0 {
		first = c.faults[0]
	}
	c.faults, c.alike, c.attempting = faults, alike, false
	return first
}

func (f *fault) diagnostic() *frontend.Diagnostic {
	d := f.explain()
	if f.more > 0 {
		d.WithNote(fmt.Sprintf("this argument has %d more like it", f.more))
	}
	if f.gaveUp {
		d.WithNote(fmt.Sprintf("the search for types stopped after %d failures, and this was the first", maxFailedPaths))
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

// spanOf is where a term is reported: at the defined guard, if unfolding moved it.
func spanOf(t *frontend.Term) frontend.Span {
	if t.Via != nil && !within(t.Span, t.Via.Span) {
		return t.Via.Span
	}
	return t.Span
}

// spell writes a variable as its author would.
func spell(t *frontend.Term) string {
	if t.Kind == frontend.Reader {
		return t.SourceName() + "?"
	}
	return t.SourceName()
}

// noteUnfolding says so, if t stands at where only because of a defined guard.
func noteUnfolding(d *frontend.Diagnostic, t *frontend.Term, where position) *frontend.Diagnostic {
	if t.Via != nil {
		d.WithNote(fmt.Sprintf("the guard %s is unfolded, which puts this in %s", t.Via.Key(), where))
	}
	return d
}

// String names the argument, as in "argument 2 of merge/3".
func (p position) String() string { return fmt.Sprintf("argument %d of %s", p.arg+1, p.goal.Key()) }
