package check

import (
	"slices"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// maxGaps bounds the missing cases that are sought in one argument.
const maxGaps = 16

// A route is a way down from an argument to a node.
type route struct {
	node    *node
	above   *route // nil at the argument itself
	functor *automaton.Functor
	index   int
}

// A gap is an alternative that no clause has. With neither a constant nor a
// functor, it is the variable that Term needs.
type gap struct {
	*route
	constant *automaton.Constant
	missing  *automaton.Functor
}

// heads returns the unfolded heads of p, or nil if some are not known.
func (p *procedure) heads() []*frontend.Goal {
	if p.Broken {
		return nil
	}
	heads := make([]*frontend.Goal, len(p.Clauses))
	for i, written := range p.Clauses {
		c := p.Module.Unfolded(written)
		if c == nil {
			return nil
		}
		heads[i] = c.Head
	}
	return heads
}

// coverageFaults checks each consumed argument of p, but for those in which one
// of the earlier faults may be a misspelling of what is missing.
func (k *Checker) coverageFaults(p *procedure, in *instance, earlier []*fault) (faults []*fault) {
	heads := p.heads()
	for i, arg := range in.args {
		explained := func(f *fault) bool { return f.headTerm && f.arg == i }
		isVariable := func(head *frontend.Goal) bool { return head.Args[i].IsVariable() }
		if !arg.Dual || heads == nil || slices.ContainsFunc(heads, isVariable) || slices.ContainsFunc(earlier, explained) {
			continue
		}
		patterns := make([]pattern, len(heads))
		for j, head := range heads {
			patterns[j].Term = head.Args[i]
		}
		if gaps := findGaps(arg.Node, patterns); len(gaps) > 0 {
			faults = append(faults, &fault{explain: func() *frontend.Diagnostic { return uncovered(p, in, i, gaps) }})
		}
	}
	return faults
}

// A level is the terms that the clauses have at one path of argument numbers,
// whatever their functors, and the nodes that lie there. Taking those nodes
// together visits each term once.
type level struct {
	patterns []pattern
	routes   []*route
}

func findGaps(root *node, patterns []pattern) (gaps []gap) {
	for stack := []level{{patterns, []*route{{node: root}}}}; len(stack) > 0 && len(gaps) < maxGaps; {
		here := stack[len(stack)-1]
		stack = stack[:len(stack)-1]
		if slices.ContainsFunc(here.patterns, pattern.IsVariable) {
			continue
		}
		var below []level
		gaps, below = here.cover(gaps)
		for i, next := range slices.Backward(below) {
			if len(next.routes) == 0 {
				continue
			}
			for _, p := range here.patterns {
				if key, _ := p.functor(); i < key.Arity {
					next.patterns = append(next.patterns, p.arg(i))
				}
			}
			stack = append(stack, next)
		}
	}
	return gaps[:min(len(gaps), maxGaps)]
}

// cover adds the gaps at l, and returns the routes one step down, by argument.
func (l level) cover(gaps []gap) ([]gap, []level) {
	constants, functors := map[automaton.Constant]bool{}, map[frontend.Key]bool{}
	for _, p := range l.patterns {
		if key, isStructure := p.functor(); isStructure {
			functors[key] = true
		} else if c, ok := automaton.ConstantOf(p.Term); ok {
			constants[c] = true
		}
	}
	type arrival struct {
		index int
		node  *node
	}
	var below []level
	arrived := map[arrival]bool{}
	for _, r := range l.routes {
		if r.node.Kind == automaton.Term {
			gaps = append(gaps, gap{route: r})
		}
		for i, c := range r.node.Constants {
			if !constants[c] {
				gaps = append(gaps, gap{route: r, constant: &r.node.Constants[i]})
			}
		}
		for i := range r.node.Functors {
			f := &r.node.Functors[i]
			if !functors[f.Key] {
				if hasInput(f) {
					gaps = append(gaps, gap{route: r, missing: f})
				}
				continue
			}
			below = append(below, make([]level, max(0, f.Arity-len(below)))...)
			for index, e := range f.Edges {
				if a := (arrival{index, e.Node}); !e.Dual && !arrived[a] {
					arrived[a] = true
					below[index].routes = append(below[index].routes, &route{e.Node, r, f, index})
				}
			}
		}
	}
	return gaps, below
}

// hasInput reports whether whoever consumes f consumes one of its arguments too.
func hasInput(f *automaton.Functor) bool {
	return slices.ContainsFunc(f.Edges, func(e edge) bool { return !e.Dual })
}
