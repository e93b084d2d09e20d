package tree

import (
	"glpc/runtime/internal/program"
)

// An attempt is the try of one clause.
type attempt struct {
	*explorer
	clause *program.Clause
	vars   []variable

	waiting bool
	waits   []*place // the readers that the clause waits on
	writers []*place // the goal's writers that it assigns or passes on
	takes   []*place // what its writers take, which must not be writers
	grounds []*place // what its guards need to be ground
	binds   []bind
	// unsure is set if the clause needs the general try, unless it fails.
	unsure bool
}

// A variable is what the attempt knows of one of the clause's pairs.
type variable struct {
	// place is the part of the goal that the writer took.
	place *place
	// aside is set if the writer lies under a reader that the head waits on.
	aside bool
	// outputs are the goal's writers that met the reader, and have no value yet.
	// If there is one and it gets none, it serves as the pair's own writer.
	outputs []*place
	// value is the result of the arithmetic that the writer was given to.
	value *value
	// cell is where in the block the variable or its box lies, counting from 1.
	cell int
	// gated is set if the clause repeats the reader while it has no value. Its occurrences are then
	// of this other variable, which a gate assigns.
	gated *variable
}

// A bind is the assignment of a term of the clause to one of the goal's writers.
type bind struct {
	writer *place
	term   *program.Term
}

func newAttempt(x *explorer, c *program.Clause) *attempt {
	return &attempt{explorer: x, clause: c, vars: make([]variable, len(c.Vars))}
}

// match tries the head and the guards. It reports false if the clause fails.
func (a *attempt) match() bool {
	for i := range a.clause.Head {
		if !a.matchTerm(&a.clause.Head[i], a.args[i]) {
			return false
		}
	}
	if a.unsure {
		return true
	}
	for i := range a.clause.Guards {
		if a.heap.Overrun() {
			a.unsure = true
			break
		}
		if !a.guard(&a.clause.Guards[i]) {
			return false
		}
	}
	return true
}

// accept makes the path responsible for what a clause that did not fail assumed.
func (a *attempt) accept() {
	a.stuck = a.stuck || a.unsure
	a.taken = append(a.taken, a.takes...)
	for _, p := range a.grounds {
		a.check(Ground, p)
	}
}

func (a *attempt) matchTerm(t *program.Term, p *place) bool {
	switch t.Kind {
	case program.Void:
		return true
	case program.Writer:
		return a.matchWriter(t, p)
	case program.Reader:
		return a.matchReader(t, p)
	case program.Atomic, program.Boxed, program.Compound:
	}

	kind, key, listed := a.key(p)
	_, isNumber := t.Number()
	switch {
	case kind == IsWriter:
		a.writers = append(a.writers, p)
		a.binds = append(a.binds, bind{p, t})
		t.Variables(func(v *program.Term) { a.unsure = a.unsure || a.clause.Vars[v.Var].Repeated })
	case kind == IsReader:
		a.wait(p)
		t.Variables(func(v *program.Term) {
			a.vars[v.Var].aside = a.vars[v.Var].aside || v.Kind == program.Writer
			a.unsure = a.unsure || a.clause.Vars[v.Var].Repeated
		})
	case isNumber && (kind == IsReal || kind == IsBigInt || kind == IsInt && t.Kind == program.Boxed):
		return a.compareValues(a.valueAt(p), a.evaluate(t, true), Equal) // numbers are equal by value
	case !listed || key != t.Word:
		return false
	default:
		for i := range t.Args {
			if t.Args[i].Kind != program.Void && !a.matchTerm(&t.Args[i], a.part(p, i)) {
				return false
			}
		}
	}
	return true
}

func (a *attempt) matchWriter(t *program.Term, p *place) bool {
	if a.clause.Vars[t.Var].Repeated {
		a.unsure = true
		return true
	}
	if p.tested > untested && a.known(p) == IsWriter {
		return false
	}
	a.takes = append(a.takes, p)
	a.vars[t.Var].place = p
	a.assignOutputs(t.Var)
	return true
}

func (a *attempt) matchReader(t *program.Term, p *place) bool {
	if a.known(p) != IsWriter {
		return false
	}
	a.writers = append(a.writers, p)
	v := &a.vars[t.Var]
	v.outputs = append(v.outputs, p)
	if v.place != nil {
		a.assignOutputs(t.Var)
	}
	return true
}

// assignOutputs gives a variable's new value to the writers that met its reader.
func (a *attempt) assignOutputs(index int32) {
	v := &a.vars[index]
	for _, writer := range v.outputs {
		a.binds = append(a.binds, bind{writer, &program.Term{Kind: program.Reader, Var: index}})
	}
	v.outputs = nil
}

func (a *attempt) wait(reader *place) {
	a.waiting = true
	a.waits = append(a.waits, reader)
}

// keepApart checks that the clause itself does not assign reader.
func (a *attempt) keepApart(reader *place) {
	for _, writer := range a.writers {
		a.apart = append(a.apart, [2]*place{reader, writer})
	}
}
