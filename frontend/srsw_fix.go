package frontend

import (
	"slices"
	"strings"
)

// flip is the edit that turns a variable into its pair.
func flip(t *Term) Edit {
	if t.Kind == Reader {
		return Edit{Span: Span{t.Span.End - 1, t.Span.End}}
	}
	return Edit{Span{t.Span.End, t.Span.End}, "?"}
}

// canGround reports whether the guard ground may be added for v.
func (k *checker) canGround(v *variable) bool {
	return v.count(Writer, inHead|inGuard) > 0 && k.hasGround()
}

func (k *checker) hasGround() bool { return k.scope(Key{"ground", 1}).Kind == BuiltinGuard }

// groundGuard is the edit that adds the guard ground for each of vs.
func (k *checker) groundGuard(vs ...*variable) Edit {
	guards := strings.Join(mapped(vs, func(v *variable) string { return "ground(" + v.uses[0].Text + "?)" }), ", ")
	insert := func(at int, text string) Edit { return Edit{Span{at, at}, text} }
	switch c := k.clause; {
	case len(c.Guards) > 0:
		return insert(c.Guards[0].Span.Start, guards+", ")
	case len(c.Body) > 0:
		return insert(c.Body[0].Span.Start, guards+" | ")
	}
	end := k.clause.Span.End
	if strings.HasSuffix(k.src.Slice(k.clause.Span), ".") {
		end--
	}
	return insert(end, " :- "+guards+" | true")
}

// remark returns the edits that leave v one writer, the likeliest, and make
// readers of its other occurrences. It also reports whether v then needs a
// ground guard. The edits are nil if no such change gives a sound clause.
func (k *checker) remark(v *variable) (edits []Edit, needsGround bool) {
	if len(v.uses) < 2 || slices.ContainsFunc(v.uses, func(use occurrence) bool { return use.place == inDefinedGuard }) {
		return nil, false
	}
	writer := k.likeliestWriter(v)
	consumers, tested, shareable := 0, false, k.readerMayRepeat(v)
	for _, use := range v.uses {
		if (use.Kind == Writer) != (use == writer) {
			edits = append(edits, flip(use.Term))
		}
		if use != writer && use.place&(inHead|inBody) != 0 {
			consumers++
		}
		tested = tested || use.place == inBuiltinGuard
		shareable = shareable || use.grounds
	}
	needsGround = consumers > 1 && !shareable
	if (tested || needsGround) && writer.place != inHead || needsGround && !k.hasGround() {
		return nil, false
	}
	return edits, needsGround
}

// likeliestWriter guesses which occurrence of v gives it its value.
func (k *checker) likeliestWriter(v *variable) occurrence {
	first := v.uses[0]
	if slices.ContainsFunc(v.uses, func(use occurrence) bool { return use.place&(inGuard|inDoubt) != 0 }) {
		return first
	}
	if first.place == inHead && v.uses[1].place == inHead {
		if output, _ := k.declaredOutput(first); output {
			return v.uses[1]
		}
		return first
	}
	for _, use := range v.uses {
		if use.place == inBody && k.seemsOutput(use, first) {
			return use
		}
	}
	return first
}

// seemsOutput guesses whether a goal assigns the variable at use, whose first
// occurrence is first. Without declarations, it goes by the custom of putting
// the result last.
func (k *checker) seemsOutput(use, first occurrence) bool {
	if key := use.goal.Key(); key == (Key{"=", 2}) || key == (Key{":=", 2}) {
		return use.goal.Args[0] == use.Term
	}
	if use.goal.Args[use.argument] != use.Term {
		return false
	}
	for _, o := range []occurrence{use, first} {
		if output, declared := k.declaredOutput(o); declared && (o == use || o.place == inHead) {
			return output
		}
	}
	isLast := func(o occurrence) bool { return o.argument > 0 && o.argument == len(o.goal.Args)-1 }
	return use.Kind == Writer && isLast(use) && (first.place != inHead || isLast(first))
}

// declaredOutput reports whether use lies in an argument declared without ?.
func (k *checker) declaredOutput(use occurrence) (output, declared bool) {
	p := k.scope(use.goal.Key()).Procedure
	if len(use.goal.Module) > 0 || p == nil || p.Declaration == nil || use.argument >= len(p.Declaration.Args) {
		return false, false
	}
	return !p.Declaration.Args[use.argument].Dual, true
}
