package frontend

import (
	"errors"
	"slices"
	"strconv"
)

// Unfolding may take this many steps, and this many more for each term written
// in the clauses involved. Only growth that is far from linear needs more.
const (
	baseSteps    = 1 << 20
	stepsPerTerm = 16
)

var (
	errTooLarge = errors.New("unfolding grows too large")
	errTooDeep  = errors.New("unfolding nests too deep")
	errCyclic   = errors.New("a replacement contains itself")
)

// unfold matches each defined guard against its clause, gathering replacements
// for variables, and then rewrites the clause once.
func (k *checker) unfold() (*Clause, Diagnostics) {
	c := k.clause
	isDefined := func(g *Goal) bool {
		_, isBuiltin := k.scope.builtinGuard(g)
		return !isBuiltin
	}
	if !slices.ContainsFunc(c.Guards, isDefined) {
		return c, nil
	}
	u := &unfolder{replacements: map[string]view{}, steps: baseSteps, paidFor: map[*Clause]bool{}}
	u.payFor(c)
	var builtins []*Goal
	for _, g := range c.Guards {
		if !isDefined(g) {
			builtins = append(builtins, g)
		} else if err := u.call(g, k.scope(g.Key()).unitClause()); err != nil {
			return nil, k.unlessUnitIsFaulty(k.unfoldingFault(u.guard, err))
		}
	}
	unfolded, err := u.rewrite(c, builtins)
	if err != nil {
		return nil, Diagnostics{k.unfoldingFault(u.guard, err)}
	}
	if d := k.repeatedWriter(unfolded, u.guard); d != nil {
		return nil, k.unlessUnitIsFaulty(d)
	}
	return unfolded, nil
}

// An unfolder holds the replacements that matching has found so far. They are
// looked up as terms are visited, which is the same as making each at once.
type unfolder struct {
	replacements map[string]view // for a variable's reader; its writer takes the pair
	guard        *Goal           // the latest to be unfolded
	copies       int             // names made so far
	steps        int             // that are left
	paidFor      map[*Clause]bool
}

// A view is a term as it appears after a replacement.
type view struct {
	*Term
	paired bool  // each variable is turned into its pair
	via    *Goal // the guard that made the replacement
}

func (v view) part(t *Term) view { return view{t, v.paired, v.via} }

// kind is the term's Kind, after pairing.
func (v view) kind() TermKind {
	switch {
	case v.paired && v.Kind == Writer:
		return Reader
	case v.paired && v.Kind == Reader:
		return Writer
	}
	return v.Kind
}

// split returns the first element of a list and the rest.
func (v view) split() (first, rest view) {
	tail := v.Tail
	if len(v.Args) > 1 {
		tail = &Term{Kind: List, Span: v.Span, Args: v.Args[1:], Tail: v.Tail, Via: v.Via}
	} else if tail == nil {
		tail = &Term{Kind: Nil, Span: v.Span, Via: v.Via}
	}
	return v.part(v.Args[0]), v.part(tail)
}

func (u *unfolder) payFor(c *Clause) {
	if !u.paidFor[c] {
		u.paidFor[c] = true
		c.Walk(func(*Term) bool { u.steps += stepsPerTerm; return true })
	}
}

// resolve follows replacements from v, which lies depth levels down. Every
// visit to a term goes through here, so this is where the limits are kept.
func (u *unfolder) resolve(v view, depth int) (view, error) {
	for u.steps--; v.IsVariable(); u.steps-- {
		next, replaced := u.replacements[v.Text]
		if !replaced {
			break
		}
		next.paired = next.paired != (v.kind() == Writer)
		v = next
	}
	switch {
	case u.steps < 0:
		return v, errTooLarge
	case depth > MaxDepth:
		return v, errTooDeep
	}
	return v, nil
}

// call unfolds the guard g, whose procedure is unit.
func (u *unfolder) call(g *Goal, unit *Clause) error {
	u.payFor(unit)
	u.guard = g
	prefix := u.freshPrefix()
	for i, arg := range g.Args {
		if err := u.match(view{Term: u.copy(arg, "")}, view{Term: u.copy(unit.Head.Args[i], prefix)}, 0); err != nil {
			if c, ok := errors.AsType[*clash](err); ok {
				c.argument = i
			}
			return err
		}
	}
	return nil
}

func (u *unfolder) freshPrefix() string {
	u.copies++
	return strconv.Itoa(u.copies) + freshMark
}

// copy gives names to the anonymous variables of t. With a prefix, t is part of
// a unit clause: its variables are renamed, and it takes the guard's place in
// the source.
func (u *unfolder) copy(t *Term, prefix string) *Term {
	u.steps--
	out := *t
	if prefix != "" {
		out.Span, out.Via = u.guard.Span, u.guard
	}
	switch {
	case t.IsAnonymous():
		out.Text = u.freshPrefix() + t.Text
	case t.IsVariable():
		out.Text = prefix + t.Text
	}
	out.Args = mapped(t.Args, func(arg *Term) *Term { return u.copy(arg, prefix) })
	if t.Tail != nil {
		out.Tail = u.copy(t.Tail, prefix)
	}
	return &out
}

// A clash is a part of a call that cannot match the unit clause.
type clash struct {
	goal, head view
	argument   int
}

func (*clash) Error() string { return "the guard cannot match its clause" }

// match applies the table for matching a goal against a head.
func (u *unfolder) match(goal, head view, depth int) (err error) {
	for {
		if goal, err = u.resolve(goal, depth); err != nil {
			return err
		}
		// A head's reader never tests a value, even once its writer has one.
		if head.kind() != Reader {
			if head, err = u.resolve(head, depth); err != nil {
				return err
			}
		}
		switch g, h := goal.kind(), head.kind(); {
		case g == Writer && h != Writer:
			return u.replace(goal, head)
		case h == Writer && g != Writer:
			return u.replace(head, goal)
		case g == Reader && h != Reader:
			head.paired = !head.paired
			return u.replace(goal, head)
		case goal.IsVariable() || head.IsVariable() || !sameTop(goal.Term, head.Term):
			return &clash{goal: goal, head: head}
		case g != List:
			return u.matchArguments(goal, head, depth+1)
		}
		var goalFirst, headFirst view
		goalFirst, goal = goal.split()
		headFirst, head = head.split()
		if err := u.match(goalFirst, headFirst, depth+1); err != nil {
			return err
		}
	}
}

func (u *unfolder) matchArguments(goal, head view, depth int) error {
	for i, arg := range goal.Args {
		if err := u.match(goal.part(arg), head.part(head.Args[i]), depth); err != nil {
			return err
		}
	}
	return nil
}

// sameTop reports whether a and b are equal constants, or have one functor and arity.
func sameTop(a, b *Term) bool {
	switch {
	case a.Kind == Integer && b.Kind == Real:
		return float64(a.Int) == b.Real
	case a.Kind == Real && b.Kind == Integer:
		return sameTop(b, a)
	case a.Kind != b.Kind:
		return false
	}
	return a.Kind == List || a.Int == b.Int && a.Real == b.Real && a.Text == b.Text && len(a.Args) == len(b.Args)
}

// replace records that the reader of variable becomes value.
func (u *unfolder) replace(variable, value view) error {
	if err := u.occursCheck(variable.Text, value, 0); err != nil {
		return err
	}
	value, err := u.resolve(value, 0)
	value.via = u.guard
	u.replacements[variable.Text] = value
	return err
}

func (u *unfolder) occursCheck(name string, v view, depth int) (err error) {
	for ; v.Term != nil; v = v.part(v.Tail) {
		if v, err = u.resolve(v, depth); err != nil {
			return err
		}
		if v.IsVariable() && v.Text == name {
			return errCyclic
		}
		for _, arg := range v.Args {
			if err := u.occursCheck(name, v.part(arg), depth+1); err != nil {
				return err
			}
		}
	}
	return nil
}

// rewrite makes the replacements in c, of whose guards only builtins remain.
func (u *unfolder) rewrite(c *Clause, builtins []*Goal) (*Clause, error) {
	goals := slices.Concat([]*Goal{c.Head}, builtins, c.Body)
	for i, g := range goals {
		args, err := u.buildAll(view{}, g.Args, 0)
		if err != nil {
			return nil, err
		}
		if slices.ContainsFunc(args, func(t *Term) bool { return t.deeperThan(MaxDepth) }) {
			return nil, errTooDeep
		}
		rewritten := *g
		rewritten.Args = args
		goals[i] = &rewritten
	}
	bar := 1 + len(builtins)
	return &Clause{Span: c.Span, Head: goals[0], Guards: goals[1:bar:bar], Body: goals[bar:]}, nil
}

func (u *unfolder) buildAll(whole view, parts []*Term, depth int) (built []*Term, err error) {
	built = slices.Clone(parts)
	for i, part := range parts {
		if built[i], err = u.build(whole.part(part), depth); err != nil {
			return nil, err
		}
	}
	return built, nil
}

// build makes the term that v shows.
func (u *unfolder) build(v view, depth int) (built *Term, err error) {
	for slot := &built; v.Term != nil; v = v.part(v.Tail) {
		if v, err = u.resolve(v, depth); err != nil {
			return nil, err
		}
		t := *v.Term
		t.Kind = v.kind()
		if t.Via == nil {
			t.Via = v.via
		}
		if t.Args, err = u.buildAll(v, v.Args, depth+1); err != nil {
			return nil, err
		}
		*slot, slot = &t, &t.Tail
	}
	return built, nil
}
