package query

import (
	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/internal/wire"
)

// Compile converts a query, and checks nothing. Its answers are the named
// variables whose writer it holds, in the order in which either end of the pair
// first occurs.
func Compile(q *frontend.Query) isa.Query {
	c := converter{named: map[string]int{}}
	var goals []isa.Call
	for _, g := range q.Goals {
		if !g.IsTrue() {
			goals = append(goals, isa.Call{Name: g.Name.Text, Callee: isa.Codeless, Args: c.patterns(g.Args)})
		}
	}
	var answers []isa.QueryVar
	for v, name := range c.names {
		if name != "" && c.hasWriter[v] {
			answers = append(answers, isa.QueryVar{Name: name, Var: v})
		}
	}
	return isa.Query{Vars: len(c.names), Goals: goals, Answers: answers, Names: c.names}
}

type converter struct {
	named     map[string]int
	names     []string // for each pair
	hasWriter []bool   // for each pair
}

func (c *converter) patterns(terms []*frontend.Term) []isa.Pattern {
	if len(terms) == 0 {
		return nil
	}
	patterns := make([]isa.Pattern, len(terms))
	for i, t := range terms {
		patterns[i] = c.pattern(t)
	}
	return patterns
}

func (c *converter) pattern(t *frontend.Term) isa.Pattern {
	switch t.Kind {
	case frontend.Writer:
		v := c.pair(t)
		c.hasWriter[v] = true
		return isa.Pattern{Kind: isa.WriterPattern, Var: v}
	case frontend.Reader:
		return isa.Pattern{Kind: isa.ReaderPattern, Var: c.pair(t)}
	case frontend.Structure:
		return isa.Pattern{Kind: isa.StructurePattern, Functor: t.Text, Args: c.patterns(t.Args)}
	case frontend.List:
		return c.list(t)
	case frontend.Integer:
		return constant(wire.Constant{Kind: wire.Integer, Int: t.Int})
	case frontend.Real:
		return constant(wire.Constant{Kind: wire.Real, Real: t.Real})
	case frontend.String:
		return constant(wire.Constant{Kind: wire.String, Text: t.Text})
	default:
		return emptyList
	}
}

func constant(c wire.Constant) isa.Pattern {
	return isa.Pattern{Kind: isa.ConstantPattern, Constant: c}
}

var emptyList = constant(wire.Constant{Kind: wire.Nil})

// list loops along the tail, since a list may be of any length.
func (c *converter) list(t *frontend.Term) isa.Pattern {
	list := emptyList
	tail := &list
	for ; t != nil && t.Kind == frontend.List; t = t.Tail {
		for _, element := range t.Args {
			*tail = isa.Pattern{Kind: isa.StructurePattern, Functor: ".", Args: []isa.Pattern{c.pattern(element), emptyList}}
			tail = &tail.Args[1]
		}
	}
	if t != nil {
		*tail = c.pattern(t)
	}
	return list
}

func (c *converter) pair(t *frontend.Term) int {
	if v, seen := c.named[t.Text]; seen {
		return v
	}
	v, name := len(c.names), ""
	if !t.IsAnonymous() {
		name = t.Text
		c.named[name] = v
	}
	c.names, c.hasWriter = append(c.names, name), append(c.hasWriter, false)
	return v
}
