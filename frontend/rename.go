package frontend

import "glpc/internal/memory"

// Renamed returns a copy of c whose head, guards and goals have the names that
// rename gives them, and no module. The goals are new; their terms are shared.
// The goal true keeps its name, and rename is not asked about it.
func (c *Clause) Renamed(rename func(g *Goal, inGuard bool) string) *Clause {
	goals := memory.Make[Goal](1 + len(c.Guards) + len(c.Body))
	renamed := func(g *Goal, inGuard bool) *Goal {
		goals = append(goals, *g)
		out := &goals[len(goals)-1]
		out.Module = nil
		if g == c.Head || !g.IsTrue() {
			out.Name.Text = rename(g, inGuard)
		}
		return out
	}
	return &Clause{
		Span:   c.Span,
		Head:   renamed(c.Head, false),
		Guards: mapped(c.Guards, func(g *Goal) *Goal { return renamed(g, true) }),
		Body:   mapped(c.Body, func(g *Goal) *Goal { return renamed(g, false) }),
	}
}

// Renamed returns a copy of d in which each type, d itself included, has the
// name that rename gives it. Parameters and _ are left alone.
func (d *TypeDef) Renamed(rename func(Key) string) *TypeDef {
	out := *d
	out.Name.Text = rename(d.Key())
	out.Alternatives = renameTypes(d.Alternatives, d.Params, rename)
	return &out
}

// Renamed returns a copy of d in which each type has the name that rename
// gives it. Parameters and _ are left alone.
func (d *Declaration) Renamed(rename func(Key) string) *Declaration {
	out := *d
	out.Args = renameTypes(d.Args, d.Params, rename)
	return &out
}

func renameTypes(types []*Term, params []Name, rename func(Key) string) []*Term {
	fixed := map[string]bool{"_": true}
	for _, param := range params {
		fixed[param.Text] = true
	}
	var renamed func(*Term) *Term
	renamed = func(t *Term) *Term {
		out := *t
		if t.Kind == TypeName && (len(t.Args) > 0 || !fixed[t.Text]) {
			out.Text = rename(Key{t.Text, len(t.Args)})
		}
		out.Args = mapped(t.Args, renamed)
		if t.Tail != nil {
			out.Tail = renamed(t.Tail)
		}
		return &out
	}
	return mapped(types, renamed)
}

func mapped[From, To any](items []From, convert func(From) To) []To {
	if len(items) == 0 {
		return nil
	}
	out := memory.Make[To](len(items))[:len(items)]
	for i, item := range items {
		out[i] = convert(item)
	}
	return out
}
