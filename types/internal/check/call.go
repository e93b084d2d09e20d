package check

import (
	"slices"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// A call is a body goal whose procedure has parameters.
type call struct {
	target
	index     int
	goal      *frontend.Goal
	sites     []site
	variables []*variable

	rank       int // in the order of the flow of data; 0 before it is known
	visited    bool
	bound      bool
	prev, next *call // in the search's frontier; nil before it enters
}

// A site is a variable whose declared state is a parameter or leads to one.
type site struct {
	term *frontend.Term
	of   *variable
	node *node
	dual bool // it stands at the parameter itself, in the form that a dual would take
}

// addCall notes a call for the search, unless it has a fault that no binding could mend.
func (c *clause) addCall(g *frontend.Goal, t target) {
	breaches := c.breaches
	c.walk(g, inBody, t.open.args)
	if c.breaches > breaches {
		for _, arg := range g.Args {
			eachVariable(arg, func(use *frontend.Term) { c.variable(use).vague = true })
		}
		return
	}
	added := &call{target: t, index: len(c.calls), goal: g}
	c.calls = append(c.calls, added)
	w := walker{misfit: func(pattern, *frontend.Term, *node) {}, variable: func(use *frontend.Term, at state) {
		if !use.IsAnonymous() && c.isGeneric(at.Node) {
			dual := at.Node.Kind == automaton.Abstract && !inBody.suits(use, at)
			added.sites = append(added.sites, site{use, c.variable(use), at.Node, dual})
		}
	}}
	w.walkGoal(g, inBody, t.abstract.args)
	for _, s := range added.sites {
		if s.dual && s.of.placed != nil && s.of.placed.term == s.term {
			s.of.placed = nil // only an open parameter let it pass
		}
	}
	for _, arg := range g.Args {
		eachVariable(arg, func(use *frontend.Term) {
			v := c.variable(use)
			if use.Kind == frontend.Writer {
				v.producer = added
			}
			if len(v.calls) == 0 || v.calls[len(v.calls)-1] != added {
				v.calls = append(v.calls, added)
				v.unbound++
				added.variables = append(added.variables, v)
			}
		})
	}
}

// links reports whether the binding of one goal that holds v can bear on another.
func (v *variable) links() bool { return v.producer != nil || v.feeds }

// isIsolated reports whether the binding of g bears on nothing that is still to be decided.
func (g *call) isIsolated() bool {
	return !slices.ContainsFunc(g.variables, func(v *variable) bool { return v.feeds || v.producer != nil && v.unbound > 1 })
}

func (g *call) touchesUntyped() bool {
	return slices.ContainsFunc(g.variables, func(v *variable) bool { return v.untyped })
}

// serve gives the occurrences of g their types at an instance. It returns the
// fault if that binding does not serve. Either way the trail can undo it.
func (c *clause) serve(g *call, in *instance, as role) *fault {
	if in.overlap != nil {
		return &fault{explain: func() *frontend.Diagnostic { return in.overlap }}
	}
	steps := c.walker.steps
	defer func() { c.budget.charge(bindingCost + c.walker.steps - steps) }()
	if f := c.attempt(func() { c.typeCall(g, in, as) }); f != nil {
		return f
	}
	return c.checkCallee(g, in, as)
}

func (c *clause) typeCall(g *call, in *instance, as role) {
	found := c.walk(g.goal, inBody, in.args)
	if len(c.faults) > 0 {
		return
	}
	c.record(found)
	var affected []*inference
	for _, o := range found {
		o.role = as
		if own := o.enter(); own != nil {
			c.trail = append(c.trail, func() { *own = (*own)[:len(*own)-1] })
			affected = append(affected, o.of.watchers...)
		}
	}
	c.settle(affected, false)
	counts := isAny
	if as == open {
		// What is inferred may yet be sharpened by another open call.
		counts = func(o *occurrence) bool { return o.role != inferred && (o.role != open || o.goal == g.goal) }
	}
	for _, o := range found {
		if !c.checkPairs(o, counts) {
			return
		}
	}
}

// checkCallee returns the fault, if the callee of g is not well typed at an instance.
func (c *clause) checkCallee(g *call, in *instance, as role) *fault {
	p := g.callee
	if p == nil || len(p.Clauses) == 0 {
		return nil
	}
	switch parametric := c.isParametric(p); {
	case parametric && !p.viaOpaque && !in.hasDual():
		return nil
	case parametric || as != open:
		v := c.verdict(p, in, c.within)
		if v.fault != nil {
			return &fault{inCallee: v.fault}
		}
		c.demands.instances, c.viaOpaque = append(c.demands.instances, v), c.viaOpaque || v.viaOpaque
	case g.touchesUntyped():
		c.excused = append(c.excused, p.Procedure)
	case c.flat:
		return c.openCallFault(g, in)
	default:
		c.provisional = true
	}
	return nil
}
