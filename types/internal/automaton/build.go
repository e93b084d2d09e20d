package automaton

import (
	"encoding/binary"
	"slices"

	"glpc/frontend"
)

// An instance is a definition at some arguments.
type instance struct {
	def *definition
	env environment

	edge    Edge // what it stands for; no node while an alias is being followed
	node    *Node
	written []alternative

	fault        *frontend.Diagnostic // an overlap that is due to the arguments
	faultChecked bool                 // the faults that it reaches have been reported
	faultFree    bool                 // it reaches none
}

type instanceKey struct {
	def  *definition
	args string
}

// A namelessKey is a constant or a structure written as an argument. The cells
// of a list share a term, and are told apart by their tails.
type namelessKey struct {
	term *frontend.Term
	args string
}

// An environment is a reading whose parameters have types.
type environment struct {
	*reading
	args   []Edge
	origin Mark // the type, outside any definition with parameters, that led here
}

func keyOf(edges []Edge) string {
	var key []byte
	for _, e := range edges {
		id := uint64(e.Node.id) << 1
		if e.Dual {
			id++
		}
		key = binary.AppendUvarint(key, id)
	}
	return string(key)
}

func (u *Universe) invalidEdge() Edge { return Edge{Type: Type{Node: u.invalid}} }

// resolve returns the type that t names. Its node may still be waiting for [Universe.fill].
func (u *Universe) resolve(t *frontend.Term, env environment) Edge {
	if !u.spend(1+len(t.Text)/bytesPerUnit, env.origin) || !u.descend(env.origin) {
		return u.invalidEdge()
	}
	defer func() { u.nesting-- }()
	if c, ok := ConstantOf(t); ok {
		return u.namelessType(t, alternative{kind: isConstant, constant: c}, env)
	}
	if t.Kind != frontend.TypeName {
		return u.namelessType(t, alternative{kind: isFunctor, functor: u.functor(t, env)}, env)
	}
	e := u.named(t, env)
	if t.Dual {
		return e.under(true, []Mark{{env.source, t.Span}})
	}
	return e
}

func (u *Universe) resolveAll(terms []*frontend.Term, env environment) []Edge {
	edges := make([]Edge, len(terms))
	for i, t := range terms {
		edges[i] = u.resolve(t, env)
	}
	return edges
}

func (u *Universe) named(t *frontend.Term, env environment) Edge {
	if i, ok := env.parameter(t); ok {
		return env.args[i]
	}
	d, node := u.lookup(env.reading, t)
	switch {
	case node != nil:
		return Edge{Type: Type{Node: node}}
	case d == nil:
		return u.invalidEdge()
	case len(env.args) == 0:
		env.origin = Mark{env.source, t.Span}
	}
	return u.instantiate(d, u.resolveAll(t.Args, env), env.origin)
}

// functor resolves the arguments of a structure or of a list's first cell.
func (u *Universe) functor(t *frontend.Term, env environment) Functor {
	if t.Kind != frontend.List {
		return Functor{frontend.Key{Name: t.Text, Arity: len(t.Args)}, u.resolveAll(t.Args, env)}
	}
	var elements []Edge
	end := t
	for ; end != nil && end.Kind == frontend.List; end = end.Tail {
		elements = append(elements, u.resolveAll(end.Args, env)...)
	}
	var tail Edge
	if end == nil {
		tail = u.namelessType(nil, alternative{kind: isConstant, constant: EmptyList}, env)
	} else {
		tail = u.resolve(end, env)
	}
	for _, element := range slices.Backward(elements[1:]) {
		tail = u.namelessType(t, alternative{kind: isFunctor, functor: Functor{Cons, []Edge{element, tail}}}, env)
	}
	return Functor{Cons, []Edge{elements[0], tail}}
}

func (u *Universe) namelessType(t *frontend.Term, only alternative, env environment) Edge {
	key := namelessKey{t, keyOf(only.functor.Edges)}
	n := u.nameless[key]
	if n == nil {
		if !u.spend(nodeCost, env.origin) {
			return u.invalidEdge()
		}
		n = u.newNode(Concrete, "")
		u.nameless[key] = n
		if only.kind == isConstant {
			n.addConstant(only.constant)
		} else {
			n.addFunctor(only.functor)
		}
	}
	return Edge{Type: Type{Node: n}}
}

// instantiate enters an instance in the table. An alias is followed at once.
func (u *Universe) instantiate(d *definition, args []Edge, origin Mark) Edge {
	key := instanceKey{d, keyOf(args)}
	in := u.instances[key]
	if in != nil {
		if in.edge.Node == nil {
			// An alias inside its own argument, as in Tree ::= List(Tree),
			// needs a node of its own to stand there.
			u.allocate(in)
			in.edge.Dual = d.head.dual
		}
		return in.edge
	}
	if d.invalid || !u.spend(nodeCost+len(args), origin) {
		return u.invalidEdge()
	}
	if len(args) == 0 {
		origin = d.place()
	}
	in = &instance{def: d, env: environment{&d.reading, args, origin}}
	u.instances[key] = in
	if !d.alias {
		u.allocate(in)
		return in.edge
	}
	target := u.resolve(d.Alternatives[0], in.env)
	if in.node != nil {
		in.written = []alternative{{kind: isUnion, term: d.Alternatives[0], union: Edge{Type: Type{Node: target.Node}}}}
		in.edge.Marks = target.Marks
		return in.edge
	}
	in.edge = target
	if len(args) == 0 {
		in.edge.Alias = d.Name.Text
	}
	return in.edge
}

func (u *Universe) allocate(in *instance) {
	in.node = u.newNode(Concrete, in.def.Name.Text)
	in.node.args, in.node.instance = in.env.args, in
	in.edge.Node = in.node
	u.pending = append(u.pending, in)
}

// fill completes the pending nodes: first what each definition writes, which
// may add more nodes, and then their unions.
func (u *Universe) fill() {
	for i := 0; i < len(u.pending); i++ {
		if in := u.pending[i]; !in.def.alias && !u.exhausted {
			in.written = u.alternatives(in)
		}
	}
	var overlaps []overlap
	for _, in := range u.pending {
		if o := u.expand(in); o != nil {
			overlaps = append(overlaps, *o)
		}
	}
	u.pending = u.pending[:0]
	u.blame(overlaps)
}

func (u *Universe) alternatives(in *instance) []alternative {
	written := make([]alternative, len(in.def.Alternatives))
	for i, t := range in.def.Alternatives {
		if c, ok := ConstantOf(t); ok {
			written[i] = alternative{kind: isConstant, term: t, constant: c}
		} else if t.Kind == frontend.TypeName {
			written[i] = alternative{kind: isUnion, term: t, union: u.resolve(t, in.env)}
		} else {
			written[i] = alternative{kind: isFunctor, term: t, functor: u.functor(t, in.env)}
		}
	}
	u.spend(len(written), in.env.origin)
	return written
}
