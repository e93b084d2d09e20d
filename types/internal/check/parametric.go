package check

// parametricity is what is known of a procedure with parameters.
type parametricity struct {
	group      *group // nil until it is analysed
	parametric bool   // it is well typed with an abstract type for each parameter
	viaOpaque  bool   // but only because such a type is below Opaque

	index, lowLink int // of the search for groups; 0 before it
	assumes        bool
}

// A group is a set of procedures with parameters that all call one another.
type group struct {
	members     []*procedure
	verdicts    map[verdictKey]*verdict
	provisional bool
}

// A verdict says whether a procedure is well typed at an instance.
type verdict struct {
	verdictKey
	procedure *procedure
	fault     *fault // the first
	demands
	provisional bool
	needed      bool // by the flat program
}

// A verdictKey has the instances in force for the procedures that can be called
// back, as a chain of the verdicts under way in the same group.
type verdictKey struct {
	instance *instance
	caller   *verdict
}

// isParametric analyses p, and the procedures that it calls, on first use.
func (k *Checker) isParametric(p *procedure) bool {
	if len(p.Clauses) == 0 {
		return true
	}
	if p.group == nil {
		outer, left := k.provisional, k.budget.left
		(&grouper{Checker: k}).visit(p)
		k.provisional, k.budget.left = outer, left
	}
	k.provisional = k.provisional || p.group.provisional
	return p.parametric
}

// A grouper is Tarjan's search for strongly connected components, which gives
// the groups with callees first.
type grouper struct {
	*Checker
	visits int
	stack  []*procedure
}

func (g *grouper) visit(p *procedure) {
	g.visits++
	p.index, p.lowLink = g.visits, g.visits
	bottom := len(g.stack)
	g.stack = append(g.stack, p)
	for _, c := range p.Clauses {
		for _, goal := range c.Body {
			g.provisional = false
			callee := g.target(p.Module, goal).callee
			p.assumes = p.assumes || g.provisional
			if callee == nil || !callee.hasParameters() || len(callee.Clauses) == 0 {
				continue
			}
			if callee.index == 0 {
				g.visit(callee)
			}
			if callee.group == nil {
				p.lowLink = min(p.lowLink, callee.lowLink)
			} else {
				p.assumes = p.assumes || callee.group.provisional
			}
		}
	}
	if p.lowLink == p.index {
		g.analyse(append([]*procedure(nil), g.stack[bottom:]...))
		g.stack = g.stack[:bottom]
	}
}

// analyse takes all members to be parametric, and strikes out those that fail
// until none does.
func (k *Checker) analyse(members []*procedure) {
	g := &group{members: members, verdicts: map[verdictKey]*verdict{}}
	for _, p := range members {
		p.group, p.parametric = g, !p.ParameterAlternative
		g.provisional = g.provisional || p.assumes
	}
	for changed := true; changed; {
		changed = false
		for i := len(members) - 1; i >= 0; i-- {
			p := members[i]
			if !p.parametric {
				continue
			}
			v := k.abstractVerdict(p)
			g.provisional = g.provisional || v.provisional
			if v.fault != nil || v.viaOpaque && !p.viaOpaque {
				p.parametric, p.viaOpaque, changed = v.fault == nil, v.viaOpaque, true
				g.verdicts = map[verdictKey]*verdict{}
			}
		}
	}
}

func (k *Checker) abstractVerdict(p *procedure) *verdict {
	k.budget.renew()
	return k.verdict(p, p.abstract, nil)
}

// verdict checks the clauses of p, which has been analysed, at an instance.
func (k *Checker) verdict(p *procedure, in *instance, caller *verdict) *verdict {
	if caller != nil && caller.procedure.group != p.group {
		caller = nil
	}
	key := verdictKey{in, caller}
	v := p.group.verdicts[key]
	if v == nil {
		outer := k.provisional
		v, k.provisional = &verdict{verdictKey: key, procedure: p}, false
		k.judge(v)
		v.provisional, k.provisional = k.provisional, outer
		if !k.budget.spent() {
			p.group.verdicts[key] = v
		}
	}
	k.provisional = k.provisional || v.provisional
	return v
}

func (k *Checker) judge(v *verdict) {
	p := v.procedure
	k.budget.allowFor(p)
	p.inForce = v
	defer func() { p.inForce = nil }()
	for _, written := range p.Clauses {
		c := k.newClause(p.Module, written, v)
		c.check(v.instance.args)
		k.budget.charge(clauseCost + c.walker.steps)
		if len(c.faults) > 0 {
			v.fault = c.faults[0]
			return
		}
		v.add(c.demands)
		c.release()
	}
	if faults := k.coverageFaults(p, v.instance, nil); len(faults) > 0 {
		v.fault = faults[0]
	}
}

// forgetProvisional drops what the flat program may judge otherwise.
func (k *Checker) forgetProvisional() {
	for _, p := range k.procedures {
		switch g := p.group; {
		case g == nil:
		case g.provisional:
			p.parametricity = parametricity{}
		case p == g.members[0]:
			for key, v := range g.verdicts {
				if v.provisional {
					delete(g.verdicts, key)
				}
			}
		}
	}
}
