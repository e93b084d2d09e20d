package codegen

import (
	"glpc/artefact"
	"glpc/frontend"
)

// Query converts a checked query. Its answers are the named variables whose
// writer it holds, in the order in which either end of the pair first occurs.
func Query(q *frontend.Query) artefact.Query {
	c := queryConverter{named: map[string]int{}}
	var goals []artefact.Call
	for _, g := range q.Goals {
		if !g.IsTrue() {
			goals = append(goals, artefact.Call{Name: g.Name.Text, Callee: artefact.Codeless, Args: c.patterns(g.Args)})
		}
	}
	var answers []artefact.QueryVar
	for v, name := range c.names {
		if name != "" && c.hasWriter[v] {
			answers = append(answers, artefact.QueryVar{Name: name, Var: v})
		}
	}
	return artefact.Query{Vars: len(c.names), Goals: goals, Answers: answers, Names: c.names}
}

type queryConverter struct {
	named     map[string]int
	names     []string // for each pair
	hasWriter []bool   // for each pair
}

func (c *queryConverter) patterns(terms []*frontend.Term) []artefact.Pattern {
	if len(terms) == 0 {
		return nil
	}
	patterns := make([]artefact.Pattern, len(terms))
	for i, t := range terms {
		patterns[i] = c.pattern(t)
	}
	return patterns
}

func (c *queryConverter) pattern(t *frontend.Term) artefact.Pattern {
	switch t.Kind {
	case frontend.Writer:
		v := c.pair(t)
		c.hasWriter[v] = true
		return artefact.Pattern{Kind: artefact.WriterPattern, Var: v}
	case frontend.Reader:
		return artefact.Pattern{Kind: artefact.ReaderPattern, Var: c.pair(t)}
	case frontend.Structure:
		return artefact.Pattern{Kind: artefact.StructurePattern, Functor: t.Text, Args: c.patterns(t.Args)}
	case frontend.List:
		return c.list(t)
	default:
		return artefact.Pattern{Kind: artefact.ConstantPattern, Constant: constantOf(t)}
	}
}

func (c *queryConverter) list(t *frontend.Term) artefact.Pattern {
	elements, end := unroll(t)
	var list artefact.Pattern
	tail := &list
	for _, element := range elements {
		*tail = artefact.Pattern{Kind: artefact.StructurePattern, Functor: cellFunctor, Args: make([]artefact.Pattern, cellArity)}
		tail.Args[0] = c.pattern(element)
		tail = &tail.Args[1]
	}
	*tail = c.pattern(end)
	return list
}

func (c *queryConverter) pair(t *frontend.Term) int {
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
