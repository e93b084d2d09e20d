package check

import "glpc/frontend"

// recordAbstract records the types in a procedure with parameters, under the
// names of those parameters.
func (k *Checker) recordAbstract(p *procedure) {
	k.isParametric(p)
	v := &verdict{verdictKey: verdictKey{instance: p.abstract}, procedure: p}
	p.inForce = v
	for _, written := range p.Clauses {
		k.budget.renew()
		c := k.newClause(p.Module, written, v)
		c.recording = true
		c.check(p.abstract.args)
		c.publish(p.abstract.args)
		c.release()
	}
	p.inForce = nil
}

// publish records each variable of the clause as written. Its declared type
// comes first, and then what checking has found, unless unfolding removed it.
func (c *clause) publish(head []edge) {
	if !c.recording {
		return
	}
	consumed := map[*frontend.Term]bool{}
	w := &walker{misfit: func(pattern, *frontend.Term, *node) {}, variable: func(t *frontend.Term, at state) {
		consumed[t] = at.Dual
		c.Record(t, at.Node.String(), at.Dual)
	}}
	w.walkGoal(c.written.Head, inHead, head)
	c.walkOpen(w, c.module, c.written.Guards, inGuard)
	c.walkOpen(w, c.module, c.written.Body, inBody)

	// Unfolding copies terms, but keeps their places.
	written := map[frontend.Span]*frontend.Term{}
	c.written.Walk(func(t *frontend.Term) bool {
		if t.IsVariable() {
			written[t.Span] = t
		}
		return true
	})
	for _, o := range c.recorded {
		t := written[o.term.Span]
		if t == nil || o.node == nil {
			continue
		}
		mode, known := consumed[t]
		if !known {
			mode = (t.Kind == frontend.Reader) != within(t.Span, c.written.Head.Span)
		}
		c.Record(t, o.node.String(), mode)
	}
}

func within(inner, outer frontend.Span) bool {
	return outer.Start <= inner.Start && inner.End <= outer.End
}
