package direct

import (
	"slices"

	"glpc/runtime/internal/tree"
)

// An attempt takes one goal through its procedure's tree.
type attempt struct {
	*builder
	slots []*term
	// exit hands the goal to the trees' code. It holds until the leaf, as a path has no effect before that.
	exit *Recipe
	// atLeaf compiles what follows a path that reduces the goal.
	atLeaf func(path *tree.Path)
}

// try compiles the first of some goals in line.
func (b *builder) try(goals []goal) {
	b.placeLoops(goals)
	a := b.newAttempt(goals[0], b.recipe(goals))
	a.atLeaf = func(path *tree.Path) {
		if body, ok := a.commit(path, &goals[0]); ok {
			b.run(append(body, goals[1:]...))
		} else {
			a.giveUp()
		}
	}
	a.start(b.tree(goals[0].proc))
}

func (b *builder) newAttempt(g goal, exit *Recipe) *attempt {
	return &attempt{builder: b, slots: slices.Clone(g.args), exit: exit}
}

// placeLoops places each variable of which the first goal has both ends. No virtual term
// can then come to hold itself, and no virtual reader sees its writer assigned.
func (b *builder) placeLoops(goals []goal) {
	var readers, written []*term
	b.virtualParts(goals[0].args, func(t *term) {
		if v := t.opens(); v != nil {
			written = append(written, v)
		} else if t.isOpen() {
			readers = append(readers, t)
		}
	})
	for _, v := range written {
		if slices.Contains(readers, v) {
			b.wordOf(v, b.recipe(goals))
		}
	}
}

func (a *attempt) slot(s tree.Slot) *term { return a.slots[s].resolved() }

// set defines a slot. A branch overwrites only slots that its elder sisters have done with.
func (a *attempt) set(s tree.Slot, t *term) {
	if missing := int(s) + 1 - len(a.slots); missing > 0 {
		a.slots = append(a.slots, make([]*term, missing)...)
	}
	a.slots[s] = t
}

func (a *attempt) giveUp() { a.leave(a.exit) }

func (a *attempt) start(t *tree.Tree) { a.walk(rest{t.Root, 0}) }

// A rest is a path from one of its steps on.
type rest struct {
	*tree.Path
	from int
}

func (r rest) step() *tree.Step { return &r.Steps[r.from] }
func (r rest) next() rest       { return rest{r.Path, r.from + 1} }

func (a *attempt) walk(r rest) {
	for ; r.from < len(r.Steps); r = r.next() {
		switch {
		case a.exhausted():
			a.giveUp()
			return
		case r.step().Op.IsTest():
			a.choose(a.alternatives(r))
			return
		case !a.perform(r.step()):
			a.giveUp()
			return
		}
		a.work++
	}
	if !isSequential(&r.Leaf) {
		a.giveUp()
		return
	}
	a.atLeaf(r.Path)
}

func isSequential(leaf *tree.Leaf) bool { return leaf.Kind == tree.Reduce && hasOwnGates(leaf) }

// An outlook is the best that lies beyond a step.
type outlook uint8

const (
	givesUp outlook = iota + 1
	ends            // in a clause with no goals
	goesOn
)

// alternatives returns the outcomes of a test that may lead to a reduction, each starting with
// its own test. They exclude each other, so any order will do. Those with goals come first,
// since a loop goes round more often than it ends.
func (c *compiler) alternatives(first rest) (all []rest) {
	for r := first; r.Path != nil && r.from < len(r.Steps) && r.step().Op.IsTest(); r = (rest{r.step().Else, 0}) {
		if c.outlookPast(r) != givesUp {
			all = append(all, r)
		}
	}
	slices.SortStableFunc(all, func(x, y rest) int { return int(c.outlookPast(y)) - int(c.outlookPast(x)) })
	return all
}

// outlookPast returns the outlook of a goal that passes the test at the start of r.
func (c *compiler) outlookPast(r rest) outlook {
	known, ok := c.reducing[r.step()]
	if !ok {
		c.work++
		known = c.outlookOf(r.next())
		c.reducing[r.step()] = known
	}
	return known
}

func (c *compiler) outlookOf(r rest) outlook {
	for ; r.from < len(r.Steps); r = r.next() {
		if r.step().Op.IsTest() {
			if all := c.alternatives(r); len(all) > 0 {
				return c.outlookPast(all[0])
			}
			return givesUp
		}
	}
	switch {
	case !isSequential(&r.Leaf):
		return givesUp
	case r.Leaf.Tail == tree.NoTail:
		return ends
	}
	return goesOn
}

func (a *attempt) choose(alternatives []rest) {
	if len(alternatives) == 0 {
		a.giveUp()
		return
	}
	a.work++
	first, others := alternatives[0], alternatives[1:]
	passed := func() { a.walk(first.next()) }
	switch s := first.step(); {
	case s.Op.Class() == tree.KindTest:
		a.testKind(s, passed, func() { a.choose(others) })
	case len(others) > 0: // a comparison has two outcomes
		a.compare(s, passed, func() { a.walk(others[0].next()) })
	default:
		a.compare(s, passed, a.giveUp)
	}
}
