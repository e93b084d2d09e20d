package check

import (
	"slices"

	"glpc/frontend"
)

// demands are what a well-typed clause asks of the procedures that it calls.
type demands struct {
	instances []*verdict
	excused   []Procedure // reached by an open call that touches untyped code
	viaOpaque bool        // an abstract type had to be below Opaque
}

func (d *demands) add(other demands) {
	d.instances = append(d.instances, other.instances...)
	d.excused = append(d.excused, other.excused...)
	d.viaOpaque = d.viaOpaque || other.viaOpaque
}

// A clause is the check of one clause at one instance.
type clause struct {
	*Checker
	module  *Module
	src     *frontend.Source
	written *frontend.Clause
	within  *verdict // nil in a procedure without parameters

	walker     walker
	walked     []*occurrence // by the latest walk
	variables  variables
	calls      []*call
	inferences []*inference
	trail      []func() // how to undo what the search has done

	newVariables   slab[variable]
	newOccurrences slab[occurrence]

	recording bool
	recorded  []*occurrence

	demands
	faults     []*fault
	alike      map[likeness]*fault
	breaches   int  // that walks have met, whether or not they became faults
	attempting bool // the faults are those of one binding, and may be discarded
}

func (k *Checker) newClause(m *Module, written *frontend.Clause, within *verdict) *clause {
	var c *clause
	if last := len(k.idleClauses) - 1; last >= 0 {
		c, k.idleClauses = k.idleClauses[last], k.idleClauses[:last]
	} else {
		c = &clause{Checker: k}
		c.walker.variable, c.walker.misfit = c.visitVariable, c.visitMisfit
	}
	c.module, c.src, c.written, c.within = m, m.File.Source, written, within
	return c
}

// release lets a later check use the memory of c, unless c has faults: those
// are explained later, from its variables.
func (c *clause) release() {
	if len(c.faults) > 0 {
		return
	}
	*c = clause{
		Checker:        c.Checker,
		walker:         walker{variable: c.walker.variable, misfit: c.walker.misfit, marks: c.walker.marks[:0]},
		walked:         c.walked[:0],
		variables:      variables{all: c.variables.all[:0]},
		newVariables:   c.newVariables.emptied(),
		newOccurrences: c.newOccurrences.emptied(),
	}
	c.idleClauses = append(c.idleClauses, c)
}

// check checks the clause with its head at the given states.
func (c *clause) check(head []edge) {
	unfolded := c.module.Unfolded(c.written)
	if unfolded == nil {
		return
	}
	if unfolded != c.written && !c.definedGuardsCanHold(head) {
		return
	}
	c.enter(c.walk(unfolded.Head, inHead, head))
	for _, g := range unfolded.Guards {
		c.checkGuard(g)
	}
	for _, g := range unfolded.Body {
		c.checkGoal(g)
	}
	c.checkDeclaredPairs()
	c.solve()
}

func (c *clause) checkGoal(g *frontend.Goal) {
	t := c.target(c.module, g)
	switch {
	case t.signature == nil:
		for _, arg := range g.Args {
			eachVariable(arg, func(use *frontend.Term) {
				v := c.variable(use)
				v.untyped, v.vague = true, v.vague || use.Kind == frontend.Writer
			})
		}
	case len(t.Parameters) == 0:
		breaches := c.breaches
		found := c.walk(g, inBody, t.Edges)
		c.addInference(g, t, found, c.breaches > breaches)
		c.enter(found)
	case t.callee != nil && t.callee.inForce != nil:
		c.enter(c.walk(g, inBody, t.callee.inForce.instance.args))
	default:
		c.addCall(g, t)
	}
}

// variable returns the variable of which t is an end, adding it if it is new.
func (c *clause) variable(t *frontend.Term) *variable {
	v := c.variables.find(t.Text)
	if v == nil {
		v = c.newVariables.next()
		v.name, v.writers, v.readers = t.Text, v.firstEnds[0:0:1], v.firstEnds[1:1:2]
		c.variables.add(v)
	}
	return v
}

// walk returns the occurrences in g that have a type, and notes the faults. The
// result is good until the next walk.
func (c *clause) walk(g *frontend.Goal, place place, args []edge) []*occurrence {
	c.walked = c.walked[:0]
	c.walker.walkGoal(g, place, args)
	return c.walked
}

func (c *clause) visitVariable(t *frontend.Term, at state) {
	if !c.walker.place.suits(t, at) {
		c.noteMode(t, at)
		return
	}
	if t.IsAnonymous() && !c.recording {
		return
	}
	o := c.newOccurrences.next()
	*o = occurrence{position: c.walker.position, term: t, node: at.Node}
	if !t.IsAnonymous() {
		o.of = c.variable(t)
		if o.of.placed == nil && !c.attempting {
			o.of.placed = o
		}
	}
	c.walked = append(c.walked, o)
}

func (c *clause) visitMisfit(p pattern, within *frontend.Term, at *node) {
	c.noteMisfit(p, within, at)
	eachVariable(p.Term, func(t *frontend.Term) { c.doubt(c.variable(t)) })
}

// doubt marks a variable whose type a fault has hidden, until the search undoes that.
func (c *clause) doubt(v *variable) {
	if !v.vague {
		v.vague = true
		c.trail = append(c.trail, func() { v.vague = false })
	}
}

// enter adds occurrences to their variables for good.
func (c *clause) enter(found []*occurrence) {
	c.record(found)
	for _, o := range found {
		o.enter()
	}
}

// enter adds o to its variable, unless one like it is there already. It returns
// the list that has grown, or nil.
func (o *occurrence) enter() *[]*occurrence {
	if o.of == nil {
		return nil
	}
	own, _ := o.of.ends(o.term)
	alike := func(other *occurrence) bool {
		return other.node == o.node && other.role == o.role && other.place == o.place
	}
	// Two open calls differ in what they are compared with, if one has the writer.
	if o.role != inferred && (o.role != open || o.of.producer == nil) && slices.ContainsFunc(*own, alike) {
		return nil
	}
	*own = append(*own, o)
	return own
}

func (c *clause) record(found []*occurrence) {
	if c.recording {
		c.recorded = append(c.recorded, found...)
	}
}
