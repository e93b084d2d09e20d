package check

import (
	"slices"

	"glpc/frontend"
)

// A role says how an occurrence came by its type.
type role uint8

const (
	declared role = iota // from the head, a guard or a goal without parameters
	bound                // from the binding of a call
	open                 // from a call that has an open parameter
	inferred             // from what is known of the other side of := or its kin
)

// An occurrence is a variable at a position that has a type.
type occurrence struct {
	position
	term *frontend.Term
	of   *variable // nil if it is anonymous
	node *node     // nil while it has no type
	role role
}

// A variable is a pair of a writer and a reader.
type variable struct {
	// Occurrences in the head and the body. Of those that are alike, one is kept.
	writers, readers []*occurrence
	tests            []*node // the types of its readers in guards

	placed    *occurrence // one whose form suits its position
	misplaced *modeFault  // the first whose form does not
	untyped   bool        // it occurs in a call of an untyped procedure
	vague     bool        // its writer is in such a call, or a fault hides its type

	calls    []*call      // those with parameters in which it occurs
	inCall   bool         // its writer is in one of them
	unbound  int          // how many of them have no binding yet
	watchers []*inference // those that read it
	feeds    bool         // it occurs in an inference
	visited  bool         // by the search for connected goals
	source   *inference   // the one that writes it
}

// ends returns the occurrences of t's own form, and those of its pair.
func (v *variable) ends(t *frontend.Term) (own *[]*occurrence, pair []*occurrence) {
	if t.Kind == frontend.Writer {
		return &v.writers, v.readers
	}
	return &v.readers, v.writers
}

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
	variables  map[string]*variable
	order      []*variable
	calls      []*call
	inferences []*inference
	trail      []func() // how to undo what the search has done

	recording bool
	recorded  []*occurrence

	demands
	faults     []*fault
	alike      map[likeness]*fault
	breaches   int  // that walks have met, whether or not they became faults
	attempting bool // the faults are those of one binding, and may be discarded
}

func (k *Checker) newClause(m *Module, written *frontend.Clause, within *verdict) *clause {
	c := &clause{Checker: k, module: m, src: m.File.Source, written: written, within: within}
	c.walker.variable, c.walker.misfit = c.visitVariable, c.visitMisfit
	return c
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

func (c *clause) variable(t *frontend.Term) *variable {
	v := c.variables[t.Text]
	if v == nil {
		if c.variables == nil {
			c.variables = map[string]*variable{}
		}
		v = &variable{}
		c.variables[t.Text] = v
		c.order = append(c.order, v)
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
	o := &occurrence{position: c.walker.position, term: t, node: at.Node}
	if !t.IsAnonymous() {
		if o.of = c.variable(t); o.of.placed == nil {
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
	if o.role != inferred && (o.role != open || !o.of.inCall) && slices.ContainsFunc(*own, alike) {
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
