package frontend

import (
	"errors"
	"fmt"
	"slices"
)

func (k *checker) unfoldingFault(g *Goal, err error) *Diagnostic {
	if c, ok := errors.AsType[*clash](err); ok {
		return k.neverHolds(g, c)
	}
	switch {
	case errors.Is(err, errCyclic):
		return k.src.Errorf(g.Span, "guard/cyclic", "this guard would make a term contain itself").
			WithHelp("a guard is unfolded when the program is compiled; only a goal in the body can build a cyclic term")
	case errors.Is(err, errTooDeep):
		return k.src.Errorf(g.Span, "limit/depth", "unfolding the guards of this clause nests a term more than %d deep", MaxDepth).
			WithHelp("move some of them to the body")
	}
	return k.src.Errorf(g.Span, "limit/unfolding", "unfolding the guards of this clause makes it too large").
		WithHelp("each use of a variable gets a copy of the term that a guard gives it: move some of the guards to the body")
}

func (k *checker) neverHolds(g *Goal, c *clash) *Diagnostic {
	d := k.src.Errorf(g.Span, "guard/never", "the guard %s can never hold here, so this clause could never be selected", g.Key())
	if g.Key() == (Key{"=", 2}) && c.argument == 0 {
		d.WithLabel("= assigns the writer on its left, and does not compare")
		if c.goal.via == nil && g.Args[1].Kind == Writer {
			return d.WithHelp("swap the two sides")
		}
		return d.WithFix("=?= is the test", Edit{g.Name.Span, "=?="})
	}
	d.WithLabel(fmt.Sprintf("argument %d has %s where the clause has %s", c.argument+1, c.goal.describe(), c.head.describe()))
	if meaning := k.scope(g.Key()); meaning.Source != nil {
		d.WithRelated(meaning.Source, meaning.unitClause().Head.Args[c.argument].Span, "it is matched against this")
	}
	switch {
	case c.head.kind() == Reader:
		d.WithHelp("a reader in a head is an output, so the call must have a writer there")
	case c.head.kind() == Writer:
		d.WithHelp("a writer in a head is an input, so the call must have a reader or a value there")
	}
	return d
}

func (v view) describe() string {
	switch v.kind() {
	case Writer:
		return "a writer"
	case Reader:
		return "a reader"
	case List:
		return "a list with elements"
	case Structure:
		return "the structure " + Key{excerpt(v.Text), len(v.Args)}.String()
	default:
		return excerpt(v.String())
	}
}

// repeatedWriter applies to an unfolded clause the rule that the loader will.
func (k *checker) repeatedWriter(unfolded *Clause, lastGuard *Goal) *Diagnostic {
	all := k.takeCensus(unfolded)
	defer all.release()
	for _, v := range all.variables {
		if v.count(Writer, inHead|inBody) < 2 || v.writerMayRepeat() {
			continue
		}
		writers, guard := v.filter(Writer, inHead|inBody), lastGuard
		if i := slices.IndexFunc(writers, func(use occurrence) bool { return use.Via != nil }); i >= 0 {
			guard = writers[i].Via
		}
		d := k.src.Errorf(guard.Span, "srsw/unfolded-writer", "once %s is unfolded, the writer %s occurs %s", guard.Key(), v.name(), times(len(writers)))
		if first, second := writers[0].goal, writers[1].goal; first == second {
			d.WithRelated(k.src, first.Span, "it is here twice")
		} else {
			d.WithRelated(k.src, first.Span, "it is here").WithRelated(k.src, second.Span, "and here")
		}
		return d.WithHelp("after a guard takes a term apart, use either the parts or the whole, but not both")
	}
	return nil
}

// unlessUnitIsFaulty returns d, or nothing if one of the clause's defined guards
// repeats a writer in its own clause. That is reported there, and is the cause.
func (k *checker) unlessUnitIsFaulty(d *Diagnostic) Diagnostics {
	seen := map[*Clause]bool{nil: true}
	for _, g := range k.clause.Guards {
		unit := k.scope(g.Key()).unitClause()
		if seen[unit] {
			continue
		}
		seen[unit] = true
		if slices.ContainsFunc(k.takeCensus(unit).variables, func(v *variable) bool { return v.count(Writer, inHead) > 1 }) {
			return nil
		}
	}
	return Diagnostics{d}
}
