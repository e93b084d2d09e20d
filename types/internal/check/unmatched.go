package check

import (
	"slices"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// Coverage asks nothing of primitives, takes the arguments one at a time, and
// pools the arguments of different functors. This file looks for a goal that
// slips through, by the usual search of a pattern matrix (Maranget, 2007).
//
// That search can be exponential. Past these bounds it stays silent.
const (
	matchSteps          = 1 << 14
	matchStepsPerClause = 256
	maxMatchDepth       = 4096
)

// A column is the node of an input, in a list of those still to be tested.
type column struct {
	node *node
	rest *column
}

// A row is what one head has in those columns. A zero pattern takes anything.
type row struct {
	first pattern
	rest  *row
	tests bool // this pattern or a later one is not zero
}

func push(p pattern, at *node, rest *row) *row {
	if p.Term != nil && (p.IsVariable() || at.Kind != automaton.Concrete && at.Kind != automaton.Term) {
		p = pattern{}
	}
	return &row{p, rest, p.Term != nil || rest != nil && rest.tests}
}

// unmatchedGoal returns a warning if some goal of p's declared type matches no head.
func (k *Checker) unmatchedGoal(p *procedure) *frontend.Diagnostic {
	heads := p.heads()
	if heads == nil {
		return nil
	}
	var columns *column
	rows := make([]*row, len(heads))
	for i, arg := range slices.Backward(p.Edges) {
		if arg.Dual {
			columns = &column{arg.Node, columns}
			for j, head := range heads {
				rows[j] = push(pattern{Term: head.Args[i]}, arg.Node, rows[j])
			}
		}
	}
	m := matcher{steps: matchSteps + matchStepsPerClause*len(heads)}
	inputs, found := m.unmatched(rows, columns, 0)
	if !found {
		return nil
	}
	args, _ := takeInputs(inputs, p.Edges, true)
	return unmatched(p, args)
}

// takeInputs makes the arguments at edges. Those whose Dual is as given come off
// the end of the witness, and the rest are _.
func takeInputs(witness []*frontend.Term, edges []edge, dual bool) (args, rest []*frontend.Term) {
	args = make([]*frontend.Term, len(edges))
	for i, e := range edges {
		args[i] = anonymous
		if e.Dual == dual {
			args[i], witness = witness[len(witness)-1], witness[:len(witness)-1]
		}
	}
	return args, witness
}

type matcher struct{ steps int }

// unmatched returns a term for each column, last first, such that no row matches them.
func (m *matcher) unmatched(rows []*row, columns *column, depth int) (witness []*frontend.Term, found bool) {
	if len(rows) == 0 {
		for ; columns != nil; columns = columns.rest {
			witness = append(witness, anonymous)
		}
		return witness, true
	}
	takesAll := func(r *row) bool { return r == nil || !r.tests }
	m.steps -= len(rows)
	if m.steps < 0 || depth > maxMatchDepth || slices.ContainsFunc(rows, takesAll) {
		return nil, false
	}
	n, split := columns.node, splitRows(rows)
	m.steps -= len(n.Constants) + len(n.Functors)
	if absent := split.absent(n); absent != nil {
		witness, found = m.unmatched(rests(split.others), columns.rest, depth+1)
		return append(witness, absent()), found
	}
	for _, c := range n.Constants {
		witness, found = m.unmatched(rests(split.constants.of(c), split.others), columns.rest, depth+1)
		if found {
			return append(witness, constantTerm(c)), true
		} else if m.steps < 0 {
			return nil, false
		}
	}
	for _, f := range n.Functors {
		if split.functors.of(f.Key) == nil || m.steps < 0 {
			continue // coverage asks for no clause when all the arguments are replies
		}
		witness, found = m.unmatchedInside(f, slices.Concat(split.functors.of(f.Key), split.others), columns.rest, depth)
		if found {
			return witness, true
		}
	}
	return nil, false
}

func (m *matcher) unmatchedInside(f automaton.Functor, rows []*row, columns *column, depth int) ([]*frontend.Term, bool) {
	inside := rests(rows)
	m.steps -= len(rows) * f.Arity
	for i, e := range slices.Backward(f.Edges) {
		if e.Dual {
			continue
		}
		columns = &column{e.Node, columns}
		for j, r := range rows {
			var arg pattern
			if r.first.Term != nil {
				arg = r.first.arg(i)
			}
			inside[j] = push(arg, e.Node, inside[j])
		}
	}
	witness, found := m.unmatched(inside, columns, depth+1)
	if !found {
		return nil, false
	}
	args, witness := takeInputs(witness, f.Edges, false)
	return append(witness, structure(f.Key, args)), true
}

func rests(groups ...[]*row) []*row {
	rows := slices.Concat(groups...)
	for i, r := range rows {
		rows[i] = r.rest
	}
	return rows
}

// A split is rows sorted by the top of their first pattern.
type split struct {
	constants rowsBy[automaton.Constant]
	functors  rowsBy[frontend.Key]
	others    []*row
}

// rowsBy groups rows by a key. Most splits have a few keys, for which a map
// would be a large waste.
type rowsBy[Key comparable] struct {
	groups []rowGroup[Key]
	index  map[Key]int // only once there are many
}

type rowGroup[Key comparable] struct {
	key  Key
	rows []*row
}

const manyRowGroups = 8

func (b *rowsBy[Key]) find(key Key) *rowGroup[Key] {
	if b.index == nil {
		for i := range b.groups {
			if b.groups[i].key == key {
				return &b.groups[i]
			}
		}
	} else if i, ok := b.index[key]; ok {
		return &b.groups[i]
	}
	return nil
}

func (b *rowsBy[Key]) of(key Key) []*row {
	if group := b.find(key); group != nil {
		return group.rows
	}
	return nil
}

func (b *rowsBy[Key]) add(key Key, r *row) {
	if group := b.find(key); group != nil {
		group.rows = append(group.rows, r)
		return
	}
	b.groups = append(b.groups, rowGroup[Key]{key, []*row{r}})
	if len(b.groups) < manyRowGroups {
		return
	}
	if b.index == nil {
		b.index = map[Key]int{}
	}
	for i := len(b.index); i < len(b.groups); i++ {
		b.index[b.groups[i].key] = i
	}
}

func splitRows(rows []*row) split {
	var s split
	for _, r := range rows {
		if r.first.Term == nil {
			s.others = append(s.others, r)
		} else if key, isStructure := r.first.functor(); isStructure {
			s.functors.add(key, r)
		} else {
			for _, t := range equalConstants(r.first.Term) {
				c, _ := automaton.ConstantOf(t)
				s.constants.add(c, r)
			}
		}
	}
	return s
}

// equalConstants returns the constants that match t: numbers are equal by value.
func equalConstants(t *frontend.Term) []*frontend.Term {
	switch {
	case t.Kind == frontend.Integer:
		return []*frontend.Term{t, {Kind: frontend.Real, Real: float64(t.Int)}}
	case t.Kind == frontend.Real && float64(int64(t.Real)) == t.Real:
		return []*frontend.Term{t, {Kind: frontend.Integer, Int: int64(t.Real)}}
	}
	return []*frontend.Term{t}
}

// absent returns a way to make a term of type n that no row names, or nil if there is none.
func (s split) absent(n *node) func() *frontend.Term {
	if len(s.constants.groups)+len(s.functors.groups) == 0 {
		return func() *frontend.Term { return anonymous }
	}
	for _, c := range n.Constants {
		if s.constants.of(c) == nil {
			return func() *frontend.Term { return constantTerm(c) }
		}
	}
	for i, f := range n.Functors {
		if s.functors.of(f.Key) == nil && hasInput(&n.Functors[i]) {
			return func() *frontend.Term { return structure(f.Key, slices.Repeat([]*frontend.Term{anonymous}, f.Arity)) }
		}
	}
	if n.Primitives == 0 {
		return nil
	}
	return func() *frontend.Term {
		for i := 0; ; i++ {
			t := primitiveTerm(n.Primitives, i)
			if t == nil {
				return anonymous
			}
			if c, _ := automaton.ConstantOf(t); s.constants.of(c) == nil {
				return t
			}
		}
	}
}
