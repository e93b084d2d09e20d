package check

import (
	"fmt"
	"strings"

	"glpc/frontend"
)

const (
	maxShown  = 4 // candidates in an error, and refusals from which it is chosen
	maxOthers = 2 // further refusals that it explains
)

// refusals are the first bindings that did not serve a call, each with its fault.
type refusals []refusal

type refusal struct {
	*fault
	instance *instance
}

func (r *refusals) add(f *fault, in *instance) {
	if len(*r) < maxShown {
		*r = append(*r, refusal{f, in})
	}
}

// spellBinding writes a binding as in "X = Integer and Y = String".
func (s *signature) spellBinding(binding []state) string {
	var parts []string
	for i, t := range binding {
		if t.Node != nil {
			parts = append(parts, fmt.Sprintf("%s = %s", s.Parameters[i], t))
		}
	}
	return strings.Join(parts, " and ")
}

// callFault says that no binding serves g.
func (c *clause) callFault(g *call, ch choices, refused refusals) *fault {
	// A binding that got as far as the callee fits the call, so its fault is the telling one.
	best := refused[0]
	for _, r := range refused {
		if r.inCallee != nil && best.inCallee == nil {
			best = r
		}
	}
	if best.isMode || best.inCallee != nil && best.explain != nil {
		return best.fault
	}
	return &fault{inCallee: best.inCallee, explain: func() *frontend.Diagnostic {
		reason := best.root().diagnostic()
		binding := g.spellBinding(best.instance.binding)
		if binding != "" {
			binding = " with " + binding
		}
		format := "this call of %s does not fit%s: %s"
		if best.inCallee != nil {
			format = "the clauses of %s are not well typed%s, as this call needs: %s"
		}
		d := c.src.Errorf(g.goal.Span, "type/instantiation", format, g.goal.Key(), binding, reason.Message)
		c.adopt(d, reason)
		for _, r := range refused[:min(len(refused), maxOthers+1)] {
			if r != best {
				d.WithNote(fmt.Sprintf("nor with %s: %s", g.spellBinding(r.instance.binding), r.root().explain().Message))
			}
		}
		for i, types := range ch {
			if len(types) > 1 {
				d.WithNote(fmt.Sprintf("%s can be only a type that the call's variables have elsewhere: %s", g.Parameters[i], spellTypes(types)))
			}
		}
		if len(refused) > 1 && g.mixes() && best.inCallee == nil && d.Help == "" && d.Fix == nil {
			d.WithHelp("if the values are meant to mix, declare a union that holds them all for the procedure that takes them")
		}
		return d
	}}
}

// mixes reports whether g takes several inputs of one type with a parameter, as merge does.
func (g *call) mixes() bool {
	seen := map[*node]bool{}
	for _, s := range g.sites {
		if s.term.Kind == frontend.Reader {
			if seen[s.node] {
				return true
			}
			seen[s.node] = true
		}
	}
	return false
}

func spellTypes(types []state) string {
	var names []string
	for _, t := range types[:min(len(types), maxShown)] {
		names = append(names, t.String())
	}
	if len(types) > maxShown {
		names = append(names, "...")
	}
	return strings.Join(names, " or ")
}

// adopt gives d the places and the advice of the fault that lies behind it.
func (k *Checker) adopt(d, reason *frontend.Diagnostic) {
	places := append([]frontend.Label{{Source: reason.Source, Span: reason.Span, Text: reason.Label}}, reason.Related...)
	for _, at := range places {
		if at.Source == d.Source || at.Source != nil && !k.isHidden(at.Source) {
			d.WithRelated(at.Source, at.Span, at.Text)
		}
	}
	d.Notes, d.Help = append(d.Notes, reason.Notes...), reason.Help
	if reason.Source == d.Source {
		d.Fix = reason.Fix
	}
}

// openCallFault refuses an open call of a procedure that is not parametric.
func (c *clause) openCallFault(g *call, in *instance) *fault {
	f := &fault{inCallee: &fault{explain: func() *frontend.Diagnostic {
		return c.src.Errorf(g.goal.Span, "type/instantiation", "nothing gives a parameter of %s a type", g.goal.Key())
	}}}
	f.explain = func() *frontend.Diagnostic {
		var names []string
		for i, t := range in.binding {
			if t.Node == nil {
				names = append(names, g.Parameters[i].String())
			}
		}
		d := c.src.Errorf(g.goal.Span, "type/instantiation", "nothing gives %s a type in this call, and %s is not well typed at every type",
			strings.Join(names, " or "), g.goal.Key())
		c.sayWhyNotParametric(d, c.abstractVerdict(g.callee).fault)
		return d.WithHelp("pass a variable whose other end has a declared type")
	}
	return f
}

func (k *Checker) sayWhyNotParametric(d *frontend.Diagnostic, f *fault) {
	if f == nil {
		d.Message += ": its declaration has a type with a parameter as an alternative"
		return
	}
	reason := f.root().diagnostic()
	d.Message += ": " + reason.Message
	k.adopt(d, reason)
}

func (k *Checker) uninstantiated(p *procedure, reason *fault) *frontend.Diagnostic {
	d := p.source().Errorf(p.Name.Span, "type/uninstantiated", "%s is not well typed at every type, and no call gives it one", p.key())
	k.sayWhyNotParametric(d, reason)
	return d.WithNote("a procedure that depends on what its parameters are is checked at each call, so it needs a call from typed code")
}

func (c *clause) boundFault(g *call) *fault {
	return &fault{explain: func() *frontend.Diagnostic {
		return c.src.Errorf(g.goal.Span, "type/instantiation", "the search for the types of this call of %s is too long", g.goal.Key()).
			WithHelp("move some of the goals to a procedure whose declaration has no parameters")
	}}
}
