package automaton

import (
	"slices"

	"glpc/frontend"
)

type alternativeKind uint8

const (
	isConstant alternativeKind = iota
	isFunctor
	isUnion // any type name, a primitive or _ included
)

// An alternative is one that a definition writes, before unions are expanded.
type alternative struct {
	kind     alternativeKind
	term     *frontend.Term
	constant Constant
	functor  Functor
	union    Edge
}

// An overlap is two alternatives of one instance that a term cannot choose between.
type overlap struct {
	in            *instance
	first, second *frontend.Term
	reason        string
}

// An expansion gathers the alternatives of one node, through all its unions.
// Time is counted in alternatives, so that an overlap can be blamed on the
// innermost definition that holds both of its parts.
type expansion struct {
	node *Node
	path []expansionFrame
	now  int

	visits      map[*instance]*visit
	functorAt   []int // when each functor was added
	primitiveAt [len(primitiveNames)]int
	restAt      int
	last        addition // the latest that may not be repeated
	overlap     *overlap
}

type expansionFrame struct {
	*instance
	through Edge  // the ?s on the way here
	times   []int // when each alternative so far was begun
}

type visit struct {
	done         bool
	unrepeatable addition // something that it added, if it has more than constants
}

type addition struct {
	at   int
	what string
}

// expand fills the node of root. If that has an overlap, the node is Invalid.
func (u *Universe) expand(root *instance) *overlap {
	x := expansion{node: root.node, path: []expansionFrame{{instance: root}}, visits: map[*instance]*visit{root: {}}}
	for len(x.path) > 0 {
		top := &x.path[len(x.path)-1]
		if len(top.times) == len(top.written) && !u.exhausted {
			v := x.visits[top.instance]
			v.done = true
			if len(top.times) > 0 && x.last.at >= top.times[0] {
				v.unrepeatable = x.last
			}
			x.path = x.path[:len(x.path)-1]
			continue
		}
		x.now++
		top.times = append(top.times, x.now)
		if u.exhausted || !u.spend(top.written[len(top.times)-1].cost()+len(x.node.Parameters)/wide, root.env.origin) || !x.add(top) {
			root.node.invalidate()
			return x.overlap
		}
	}
	return nil
}

func (a *alternative) cost() int {
	cost := 1 + len(a.functor.Edges) + len(a.term.Text)/bytesPerUnit
	if a.kind == isUnion && a.union.Node.instance == nil {
		cost += a.union.Node.width()
	}
	return cost
}

// add takes in the current alternative of f, and reports whether the node is still sound.
func (x *expansion) add(f *expansionFrame) bool {
	index := len(f.times) - 1
	a := &f.written[index]
	switch a.kind {
	case isConstant:
		if x.node.Lists(a.constant) && !x.writtenOnce(f, index) {
			return false
		}
		x.node.addConstant(a.constant)
		return true
	case isFunctor:
		return x.addFunctor(a.functor, f.through)
	default:
		return x.addUnion(f, index)
	}
}

// addUnion takes in the alternatives of the type that f names at index.
func (x *expansion) addUnion(f *expansionFrame, index int) bool {
	a := &f.written[index]
	member := a.union.under(f.through.Dual, f.through.Marks)
	switch n := member.Node; {
	case n.instance != nil:
		return x.enter(n.instance, member)
	case n.Kind == Invalid:
		return false
	case n.Kind == Term || n.Kind == Opaque:
		other := f.written[0].term
		if index == 0 {
			other = f.written[len(f.written)-1].term
		}
		x.overlap = &overlap{f.instance, other, a.term, n.name + " cannot stand beside another alternative"}
		return false
	case n.Kind == Wildcard:
		return x.addRest(member.Dual)
	case n.Kind == Concrete:
		return x.addAll(n, member)
	}
	x.addParameter(member.Type)
	return true
}

// writtenOnce tells a constant that a union repeats from one that the definition writes twice.
func (x *expansion) writtenOnce(f *expansionFrame, index int) bool {
	first := f.def.firstWritten(f.written[index].constant)
	if first != f.written[index].term {
		x.overlap = &overlap{f.instance, first, f.written[index].term, "the constant " + f.written[index].constant.String() + " is written twice"}
	}
	return x.overlap == nil
}

func (d *definition) firstWritten(c Constant) *frontend.Term {
	if d.constants == nil {
		d.constants = map[Constant]*frontend.Term{}
		for _, t := range slices.Backward(d.Alternatives) {
			if c, ok := ConstantOf(t); ok {
				d.constants[c] = t
			}
		}
	}
	return d.constants[c]
}

func (x *expansion) enter(in *instance, through Edge) bool {
	switch v := x.visits[in]; {
	case in.node.Kind == Invalid:
		return false
	case v == nil:
		x.visits[in] = &visit{}
		x.path = append(x.path, expansionFrame{instance: in, through: through})
	case v.done && v.unrepeatable.at != 0:
		return x.clash(v.unrepeatable.at, "both give "+v.unrepeatable.what)
	}
	return true
}

// addAll takes in a node that is complete, and comes from no definition.
func (x *expansion) addAll(n *Node, through Edge) bool {
	for i, name := range primitiveNames {
		switch p := Primitives(1 << i); {
		case n.Primitives&p == 0:
		case x.node.Primitives&p != 0:
			return x.clash(x.primitiveAt[i], "both give "+name)
		case x.node.Rest:
			return x.clash(x.restAt, "_ cannot stand beside "+name)
		default:
			x.node.Primitives |= p
			x.primitiveAt[i], x.last = x.now, addition{x.now, name}
		}
	}
	for _, c := range n.Constants {
		x.node.addConstant(c)
	}
	for _, p := range n.Parameters {
		x.addParameter(p.Flipped(through.Dual))
	}
	for _, f := range n.Functors {
		if !x.addFunctor(f, through) {
			return false
		}
	}
	return !n.Rest || x.addRest(n.restDual != through.Dual)
}

func (x *expansion) addParameter(p Type) {
	if !slices.Contains(x.node.Parameters, p) {
		x.node.Parameters = append(x.node.Parameters, p)
	}
}

func (x *expansion) addFunctor(f Functor, through Edge) bool {
	if x.node.Functor(f.Key) != nil {
		i := slices.IndexFunc(x.node.Functors, func(g Functor) bool { return g.Key == f.Key })
		return x.clash(x.functorAt[i], "both give "+Pattern(f.Key))
	}
	if len(through.Marks) > 0 || through.Dual {
		f.Edges = slices.Clone(f.Edges)
		for i, e := range f.Edges {
			f.Edges[i] = e.under(through.Dual, through.Marks)
		}
	}
	x.node.addFunctor(f)
	x.functorAt, x.last = append(x.functorAt, x.now), addition{x.now, Pattern(f.Key)}
	return true
}

func (x *expansion) addRest(dual bool) bool {
	if x.node.Rest {
		return x.clash(x.restAt, "both give _")
	}
	for i, at := range x.primitiveAt {
		if at != 0 {
			return x.clash(at, "_ cannot stand beside "+primitiveNames[i])
		}
	}
	x.node.Rest, x.node.restDual = true, dual
	x.restAt, x.last = x.now, addition{x.now, "_"}
	return true
}

// clash records that the current alternative overlaps the one added at the given time.
func (x *expansion) clash(earlier int, reason string) bool {
	for _, f := range slices.Backward(x.path) {
		if f.times[0] <= earlier {
			first, _ := slices.BinarySearch(f.times, earlier+1)
			x.overlap = &overlap{f.instance, f.written[first-1].term, f.written[len(f.times)-1].term, reason}
			break
		}
	}
	return false
}

// blame reports the overlaps that are the fault of a definition. The others
// are kept with their instances, since only the caller knows if they matter.
func (u *Universe) blame(overlaps []overlap) {
	for _, o := range overlaps {
		d := o.in.def
		if !d.overlaps && keyOf(o.in.env.args) == keyOf(u.placeholdersFor(d)) {
			d.overlaps = true
			u.report(d.source.Errorf(o.second.Span, "type/overlap", "two alternatives of %s overlap: %s", d.Name.Text, o.reason).
				WithRelated(d.source, o.first.Span, "the other is here").
				WithHelp(overlapHelp))
		}
	}
	for _, o := range overlaps {
		if d, at := o.in.def, o.in.env.origin; !d.overlaps && o.in.fault == nil {
			u.instanceFaults = true
			o.in.fault = at.Source.Errorf(at.Span, "type/overlap", "two alternatives of %s overlap: %s", o.in.node, o.reason).
				WithRelated(d.source, o.first.Span, "one is here").
				WithRelated(d.source, o.second.Span, "the other is here").
				WithHelp(overlapHelp)
		}
	}
}

const overlapHelp = "a term must select one alternative by its top alone: remove one, or wrap it in a functor of its own"

// reportInstanceFaults reports the faults that edges reach, each once.
func (u *Universe) reportInstanceFaults(edges []Edge) {
	u.walkInstances(edges, func(in *instance) bool {
		if in.faultChecked {
			return false
		}
		in.faultChecked = true
		if in.fault != nil {
			u.report(in.fault)
		}
		return true
	})
}

// instanceFault returns a fault that edges reach, or nil.
func (u *Universe) instanceFault(edges []Edge) (fault *frontend.Diagnostic) {
	var seen []*instance
	u.walkInstances(edges, func(in *instance) bool {
		if fault == nil && !in.faultChecked {
			fault = in.fault
		}
		seen = append(seen, in)
		return fault == nil && !in.faultFree && !in.faultChecked
	})
	for _, in := range seen {
		in.faultFree = in.faultFree || fault == nil
	}
	return fault
}

// walkInstances visits the instances that edges reach as they are written, and
// goes below those for which visit returns true.
func (u *Universe) walkInstances(edges []Edge, visit func(*instance) bool) {
	if !u.instanceFaults {
		return
	}
	seen := map[*Node]bool{}
	for stack := slices.Clone(edges); len(stack) > 0; {
		n := stack[len(stack)-1].Node
		stack = stack[:len(stack)-1]
		if seen[n] {
			continue
		}
		seen[n] = true
		if n.instance == nil {
			for _, f := range n.Functors {
				stack = append(stack, f.Edges...)
			}
		} else if visit(n.instance) {
			for _, a := range n.instance.written {
				stack = append(stack, a.functor.Edges...)
				if a.kind == isUnion {
					stack = append(stack, a.union)
				}
			}
		}
	}
}
