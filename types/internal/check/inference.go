package check

import (
	"slices"

	"glpc/frontend"
	"glpc/types/internal/automaton"
)

// A rule says how a library goal's output follows from its input.
type rule uint8

const (
	evaluate  rule = iota // X := E
	compose               // T =.. L
	decompose             // L ..= T
)

var rules = map[string]rule{":=": evaluate, "=..": compose, "..=": decompose}

// An inference is a goal whose output may have a sharper type than it declares.
type inference struct {
	rule     rule
	target   target
	input    *frontend.Term
	operands []*variable
	outputs  []*occurrence
	faulty   bool
	queued   bool
	ranked   bool
	visited  bool
}

// addInference does nothing unless g has a rule. The occurrences are those of g.
func (c *clause) addInference(g *frontend.Goal, t target, found []*occurrence, faulty bool) {
	rule, ok := rules[g.Name.Text]
	if !ok || !t.isLibrary(g.Name.Text) {
		return
	}
	in := &inference{rule: rule, target: t, input: g.Args[1], faulty: faulty}
	for _, o := range found {
		if o.arg == 0 && o.of != nil {
			o.role, o.of.source, o.of.feeds = inferred, in, true
			in.outputs = append(in.outputs, o)
		}
	}
	if len(in.outputs) == 0 {
		return
	}
	eachVariable(in.input, func(t *frontend.Term) {
		if v := c.variable(t); len(v.watchers) == 0 || v.watchers[len(v.watchers)-1] != in {
			v.watchers, v.feeds = append(v.watchers, in), true
			in.operands = append(in.operands, v)
		}
	})
	c.inferences = append(c.inferences, in)
}

// settle applies the rules until nothing changes, starting from the given
// inferences. Types only grow sharper, unless loosen is set: then a Number that
// comes from untyped code loses its type.
func (c *clause) settle(start []*inference, loosen bool) {
	var queue []*inference
	enqueue := func(inferences []*inference) {
		for _, in := range inferences {
			if !in.queued {
				in.queued = true
				queue = append(queue, in)
			}
		}
	}
	for enqueue(start); len(queue) > 0; queue = queue[1:] {
		in := queue[0]
		in.queued = false
		for _, o := range in.outputs {
			if old, now := o.node, c.infer(in, o, loosen); now != old {
				o.node = now
				c.trail = append(c.trail, func() { o.node = old })
				enqueue(o.of.watchers)
			}
		}
	}
}

// infer returns the type that an output of in has by what is known now.
func (c *clause) infer(in *inference, output *occurrence, loosen bool) *node {
	if in.faulty {
		return nil
	}
	if in.rule != evaluate {
		return c.inferTerm(in, output.node)
	}
	number := in.target.Edges[0].Node
	if output.node != nil && output.node != number {
		return output.node
	}
	switch sort := c.sortOf(in.input); {
	case sort&automaton.Integer != 0:
		return c.u.Builtin("Integer")
	case sort&automaton.Real != 0:
		return c.u.Builtin("Real")
	case (loosen || output.node == nil) && slices.ContainsFunc(in.operands, (*variable).isVague):
		return nil
	}
	return number
}

func (v *variable) isVague() bool {
	return v.vague || slices.ContainsFunc(v.writers, func(o *occurrence) bool {
		return o.node == nil || o.node.Kind == automaton.Invalid
	})
}

// has reports whether some occurrence of v has a type that passes test.
func (v *variable) has(test func(*node) bool) bool {
	passes := func(o *occurrence) bool { return o.node != nil && test(o.node) }
	return slices.ContainsFunc(v.writers, passes) || slices.ContainsFunc(v.readers, passes) || slices.ContainsFunc(v.tests, test)
}

// sortOf returns which of Integer and Real an expression is known to give.
func (c *clause) sortOf(e *frontend.Term) automaton.Primitives {
	const integer, float = automaton.Integer, automaton.Real
	switch e.Kind {
	case frontend.Integer:
		return integer
	case frontend.Real:
		return float
	case frontend.Reader:
		return c.sortOfVariable(e, integer) | c.sortOfVariable(e, float)
	case frontend.Structure:
	default:
		return 0
	}
	switch e.Text {
	case "integer", "round", "floor", "ceil":
		return integer
	case "/", "real", "sqrt", "exp", "ln", "log", "sin", "cos", "tan", "asin", "acos", "atan":
		return float
	}
	all, some := integer, automaton.Primitives(0)
	for _, operand := range e.Args {
		sort := c.sortOf(operand)
		all, some = all&sort, some|sort&float
	}
	switch e.Text {
	case "+", "-", "*", "abs":
		return all | some
	case "//", "mod":
		return all
	case "pow":
		return some
	}
	return 0
}

func (c *clause) sortOfVariable(t *frontend.Term, sort automaton.Primitives) automaton.Primitives {
	equivalent := func(n *node) bool {
		return n.Primitives == sort && n.IsConstantType() &&
			!slices.ContainsFunc(n.Constants, func(k automaton.Constant) bool { return k.Primitive() != sort })
	}
	if v := c.variables.find(t.Text); v != nil && v.has(equivalent) {
		return sort
	}
	return 0
}

// inferTerm puts Term for _ in the output of =.. or ..= whose input is made of terms.
func (c *clause) inferTerm(in *inference, declared *node) *node {
	term := c.u.Builtin("Term")
	def, found := in.target.Scope.LookupType(frontend.Key{Name: "Stream", Arity: 1})
	if !found || def.TypeDef == nil {
		return declared
	}
	terms := c.u.Instance(def, state{Node: term}).Node
	switch {
	case in.rule == decompose && !c.isMadeOf(in.input, term), in.rule == compose && !c.isListOf(in.input, term, terms):
		return declared
	case declared.Kind == automaton.Wildcard || declared == term:
		return term
	}
	return terms
}

// isMadeOf reports whether each variable in t is a reader with a type below super.
func (c *clause) isMadeOf(t *frontend.Term, super *node) bool {
	below := func(n *node) bool { return n.Kind != automaton.Open && c.u.Subtype(n, super) }
	all := true
	t.Walk(func(part *frontend.Term) bool {
		if part.IsVariable() {
			v := c.variables.find(part.Text)
			all = all && part.Kind == frontend.Reader && v != nil && v.has(below)
		}
		return all
	})
	return all
}

func (c *clause) isListOf(t *frontend.Term, element, list *node) bool {
	for ; t != nil && t.Kind == frontend.List; t = t.Tail {
		if slices.ContainsFunc(t.Args, func(e *frontend.Term) bool { return !c.isMadeOf(e, element) }) {
			return false
		}
	}
	return t == nil || t.Kind == frontend.Nil || t.IsVariable() && c.isMadeOf(t, list)
}
