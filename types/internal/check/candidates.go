package check

import (
	"iter"
	"slices"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// A candidate is a type that might be bound to a parameter.
type candidate struct {
	parameter int
	state
}

// choices holds the candidates of each parameter of a call, in order.
type choices [][]state

func (ch choices) ready() bool {
	return !slices.ContainsFunc(ch, func(types []state) bool { return len(types) == 0 })
}

// bindings yields each combination of the candidates, in one reused slice. A
// parameter that has none is left open.
func (ch choices) bindings() iter.Seq[[]state] {
	return func(yield func([]state) bool) {
		binding, digits := make([]state, len(ch)), make([]int, len(ch))
		for carry := 0; carry >= 0; {
			for i, types := range ch {
				if len(types) > 0 {
					binding[i] = types[digits[i]]
				}
			}
			if !yield(binding) {
				return
			}
			for carry = len(ch) - 1; carry >= 0; carry-- {
				digits[carry]++
				if digits[carry] < len(ch[carry]) {
					break
				}
				digits[carry] = 0
			}
		}
	}
}

// offer adds a candidate for a call, and reports whether it is new.
func (k *Checker) offer(g *call, ch choices, c candidate) bool {
	if g.fixed != nil && g.fixed[c.parameter].Node != nil {
		return false
	}
	k.budget.charge(1 + len(ch[c.parameter]))
	for _, t := range ch[c.parameter] {
		if t.Dual == c.Dual && k.u.Equivalent(t.Node, c.Node) {
			return false
		}
	}
	ch[c.parameter] = append(ch[c.parameter], c.state)
	return true
}

// candidates returns what the clause, as typed so far, and the callee suggest for g.
func (c *clause) candidates(g *call) choices {
	ch := make(choices, len(g.Parameters))
	for i, t := range g.fixed {
		if t.Node != nil {
			ch[i] = []state{t}
		}
	}
	// The type that an operand of := asks for would seldom let its result be
	// sharpened, so it is tried after the others.
	for _, operands := range []bool{false, true} {
		for _, s := range g.sites {
			if (s.term.Kind == frontend.Writer && len(s.of.watchers) > 0) == operands {
				c.offerPartners(g, ch, s)
			}
		}
	}
	if c.calleeMayHint(g) {
		c.addHints(g, ch)
	}
	return ch
}

func (k *Checker) offerPartners(g *call, ch choices, s site) {
	_, pair := s.of.ends(s.term)
	for _, partner := range pair {
		if partner.node == nil || partner.role == open {
			continue
		}
		for _, found := range k.match(g.signature, s.node, partner.node) {
			found.Dual = found.Dual != s.dual
			k.offer(g, ch, found)
		}
	}
}

// match walks a declared node and a partner's together, and returns what the
// partner has where the other has a parameter of s.
func (k *Checker) match(s *signature, declared, partner *node) []candidate {
	root := [2]*node{declared, partner}
	found, known := s.matches[root]
	if known {
		return found
	}
	add := func(parameter *node, t state) {
		if i := slices.Index(s.Parameters, parameter); i >= 0 && t.Node != nil && t.Node.Kind != automaton.Wildcard && !t.Node.FitsAll() {
			found = append(found, candidate{i, t})
		}
	}
	seen := map[[2]*node]bool{root: true}
	for queue := [][2]*node{root}; len(queue) > 0; queue = queue[1:] {
		declared, partner := queue[0][0], queue[0][1]
		add(declared, state{Node: partner})
		for _, parameter := range declared.Parameters {
			add(parameter.Node, k.u.Remainder(declared, parameter, partner))
		}
		for _, f := range declared.Functors {
			edges, _ := partner.AcceptsFunctor(f.Key)
			for i, e := range edges {
				below := [2]*node{f.Edges[i].Node, e.Node}
				if e.Dual == f.Edges[i].Dual && !seen[below] && k.isGeneric(below[0]) {
					seen[below] = true
					queue = append(queue, below)
				}
			}
		}
		k.budget.charge(1 + len(declared.Functors))
		if k.budget.spent() {
			return found
		}
	}
	s.matches[root] = found
	return found
}

// calleeMayHint reports whether the callee's clauses could give a candidate.
// Those of a parametric procedure pair a parameter only with itself or with Opaque.
func (k *Checker) calleeMayHint(g *call) bool {
	return g.callee != nil && (!k.isParametric(g.callee) || g.callee.viaOpaque)
}

// addHints adds the candidates that the callee's clauses give, until none is new.
func (k *Checker) addHints(g *call, ch choices) {
	// A hint passes from one parameter to the next in each round. After twice as
	// many rounds as parameters, it could only be a type that keeps growing.
	for round, grown := 0, true; grown && round <= 2*len(ch); round++ {
		grown = false
		for parameter := range ch {
			for _, dual := range []bool{false, true} {
				grown = k.addHintsFor(g, ch, parameter, dual) || grown
			}
		}
	}
}

func (k *Checker) addHintsFor(g *call, ch choices, parameter int, dual bool) (grown bool) {
	trial := slices.Clone(ch)
	for i, abstract := range g.Parameters {
		if i == parameter || len(ch[i]) == 0 {
			trial[i] = []state{{Node: abstract, Dual: dual}}
		}
	}
	for binding := range trial.bindings() {
		k.budget.charge(bindingCost)
		if k.budget.spent() {
			break
		}
		for _, hint := range k.hints(g.callee, k.instance(g.signature, binding)) {
			if hint.parameter == parameter {
				hint.Dual = hint.Dual != dual
				grown = k.offer(g, ch, hint) || grown
			}
		}
	}
	return grown
}

// hints returns the types with which the clauses of p, at an instance that
// leaves some parameters abstract, pair those parameters.
func (k *Checker) hints(p *procedure, in *instance) []candidate {
	found, known := p.hints[in]
	if known {
		return found
	}
	k.budget.allowFor(p)
	seen := map[candidate]bool{}
	for _, written := range p.Clauses {
		for declared, partner := range k.headPairs(p, in, written) {
			for _, hint := range k.match(p.signature, declared, partner) {
				if !seen[hint] && !k.isUnsettled(hint.Node, p.signature) {
					found = append(found, hint)
				}
				seen[hint] = true
			}
		}
	}
	if p.hints == nil {
		p.hints = map[*instance][]candidate{}
	}
	if !k.budget.spent() {
		p.hints[in] = found
	}
	return found
}

// headPairs yields the type of each head occurrence that leads to a parameter,
// with each type of its pair in the head or the body.
func (k *Checker) headPairs(p *procedure, in *instance, written *frontend.Clause) iter.Seq2[*node, *node] {
	type end struct {
		name   string
		reader bool
	}
	var generic []occurrence
	types := map[end][]*node{}
	w := typedWalker(func(t *frontend.Term, at state, where position) {
		e := end{t.Text, t.Kind == frontend.Reader}
		if t.IsAnonymous() {
			return
		}
		if !slices.Contains(types[e], at.Node) {
			types[e] = append(types[e], at.Node)
		}
		if where.place == inHead && k.isGeneric(at.Node) {
			generic = append(generic, occurrence{term: t, node: at.Node})
		}
	})
	if c := p.Module.Unfolded(written); c != nil {
		w.walkGoal(c.Head, inHead, in.args)
		for _, g := range c.Body {
			if t := k.target(p.Module, g); t.callee == p {
				w.walkGoal(g, inBody, in.args)
			} else if t.signature != nil {
				w.walkGoal(g, inBody, t.open.args)
			}
		}
	}
	k.budget.charge(clauseCost + w.steps)
	return func(yield func(declared, partner *node) bool) {
		for _, o := range generic {
			for _, partner := range types[end{o.term.Text, o.term.Kind != frontend.Reader}] {
				if !yield(o.node, partner) {
					return
				}
			}
		}
	}
}
