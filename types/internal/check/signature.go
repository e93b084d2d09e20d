package check

import (
	"encoding/binary"
	"slices"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// A signature is a declaration with the instances made of it so far.
type signature struct {
	*automaton.Signature
	abstract  *instance // the only one, if there are no parameters
	open      *instance
	instances map[string]*instance
	matches   map[[2]*node][]candidate // by site and partner
}

// An instance is a declaration with a type for each parameter.
type instance struct {
	id      int
	binding []state // an open parameter has no node
	args    []edge
	overlap *frontend.Diagnostic // if the binding makes some type ambiguous
}

func (in *instance) hasDual() bool {
	return slices.ContainsFunc(in.binding, func(t state) bool { return t.Dual })
}

func (k *Checker) signature(d Declaration) *signature {
	if s := k.signatures[d.Declaration]; s != nil {
		return s
	}
	return k.declare(automaton.Declaration{Declaration: d.Declaration, Source: d.Module.File.Source, Scope: k.scope(d.Module)})
}

func (k *Checker) declare(d automaton.Declaration) *signature {
	s := &signature{Signature: k.u.Declare(d)}
	k.signatures[d.Declaration] = s
	if len(s.Parameters) == 0 {
		s.abstract = &instance{args: s.Edges}
		s.open = s.abstract
		return s
	}
	s.instances, s.matches = map[string]*instance{}, map[[2]*node][]candidate{}
	binding := make([]state, len(s.Parameters))
	s.open = k.instance(s, binding)
	for i, parameter := range s.Parameters {
		binding[i].Node = parameter
	}
	s.abstract = k.instance(s, binding)
	return s
}

// instance returns the same instance for the same binding, which it does not keep.
func (k *Checker) instance(s *signature, binding []state) *instance {
	key := make([]byte, 0, 32)
	for _, t := range binding {
		var id uint64
		if t.Node != nil {
			id = uint64(t.Node.ID()) * 2
		}
		if t.Dual {
			id++
		}
		key = binary.AppendUvarint(key, id)
	}
	in := s.instances[string(key)]
	if in == nil {
		k.instances++
		in = &instance{id: k.instances, binding: slices.Clone(binding)}
		in.args, in.overlap = k.u.Instantiate(s.Signature, binding)
		s.instances[string(key)] = in
	}
	return in
}

// fixedBy returns the types that an import gives to the parameters of its
// export, or nil if the two do not agree.
func (k *Checker) fixedBy(imported, exported *signature) []state {
	key := [2]*signature{imported, exported}
	fixed, known := k.agreements[key]
	if !known {
		if binding, err := k.u.Agree(imported.Signature, exported.Signature); err == nil {
			fixed = binding
		}
		for i, t := range fixed {
			if t.Node != nil && k.isGeneric(t.Node) {
				fixed[i] = state{}
			}
		}
		k.agreements[key] = fixed
	}
	return fixed
}

// successors yields the nodes one step below n, and its parameter alternatives.
func successors(n *node, visit func(*node)) {
	for _, f := range n.Functors {
		for _, e := range f.Edges {
			visit(e.Node)
		}
	}
	for _, parameter := range n.Parameters {
		visit(parameter.Node)
	}
}

// isGeneric reports whether root is or leads to an abstract or open node.
func (k *Checker) isGeneric(root *node) bool {
	if generic, known := k.generic[root]; known {
		return generic
	}
	above := map[*node][]*node{}
	var generic []*node
	k.generic[root] = false
	for fresh := []*node{root}; len(fresh) > 0; fresh = fresh[1:] {
		n := fresh[0]
		if n.Kind == automaton.Abstract || n.Kind == automaton.Open {
			generic = append(generic, n)
		}
		successors(n, func(below *node) {
			above[below] = append(above[below], n)
			if is, known := k.generic[below]; is {
				generic = append(generic, n)
			} else if !known {
				k.generic[below] = false
				fresh = append(fresh, below)
			}
		})
	}
	for ; len(generic) > 0; generic = generic[1:] {
		if n := generic[0]; !k.generic[n] {
			k.generic[n] = true
			generic = append(generic, above[n]...)
		}
	}
	return k.generic[root]
}

// isUnsettled reports whether root leads to an open node or to a parameter of s.
func (k *Checker) isUnsettled(root *node, s *signature) bool {
	seen := map[*node]bool{root: true}
	for queue := []*node{root}; len(queue) > 0; queue = queue[1:] {
		n := queue[0]
		if n.Kind == automaton.Open || slices.Contains(s.Parameters, n) {
			return true
		}
		successors(n, func(below *node) {
			if !seen[below] && k.isGeneric(below) {
				seen[below] = true
				queue = append(queue, below)
			}
		})
	}
	return false
}
