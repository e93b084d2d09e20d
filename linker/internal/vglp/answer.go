package vglp

import (
	"fmt"
	"slices"
	"strconv"
	"strings"

	"glpc/frontend"
)

// A submission is a term of any type, and is taken in two passes. fits_T says whether
// it is a T. Then take_T builds it again as one, so that the type checker agrees:
//
//	fits_wish(order(R1, R2), Fit0, Fit2?) :- fits_dish(R1?, Fit0?, Fit1), fits_integer(R2?, Fit1?, Fit2).
//	take_wish(order(R1, R2), order(A1?, A2?)) :- take_dish(R1?, A1), take_integer(R2?, A2).
//
// If T has a hole or a list in it, take_T also makes a view, as view_T does.

// slot returns the term that holds the writer of a question of type t, at a reversed path.
func (g *generator) slot(t *typ, path, writer string) string {
	name := g.word(t)
	if g.isFirst("slot " + name) {
		g.addSlot(name, t)
	}
	if isPlainAnswer(t) {
		return name + "(" + writer + ")"
	}
	return name + "(" + path + ", " + writer + ")"
}

// answerType returns the type of one submission to a question of type t.
func answerType(t *typ) *typ {
	if t.isSequence() {
		return t.shape.inner.followed().typ
	}
	return t
}

func isPlainAnswer(t *typ) bool { return answerType(t).isPlain() }

// addSlot adds the clauses that answer a question of type t.
func (g *generator) addSlot(name string, t *typ) {
	fits, take := g.fitter(answerType(t)), g.taker(answerType(t))
	var slot, held, passed, ended, accept string
	if isPlainAnswer(t) {
		slot, held, passed, ended = "%s(%s?)", "A?", "A", "answer(%s([]), Path, [end], changed(Path?, [], []))."
		accept = "accept(yes, %[1]s(A?), Path, Raw, answered(Path?, Raw?, Back)) :- %[2]s(Back?, A)."
		if t.isSequence() {
			accept = "accept(yes, %[1]s([A?|As?]), _, Raw, kept(%[1]s(As))) :- %[2]s(Raw?, A)."
		}
	} else {
		slot, held, passed, ended = "%s(Path, %s?)", "Here, A?", "Here?, A", "answer(%s(Here, []), _, [end], changed(Here?, [], []))."
		accept = "accept(yes, %[1]s(Here, A?), Path, Raw, changed(Path?, View?, Parts?)) :- %[2]s(Raw?, Here?, A, View, Parts, [])."
		if t.isSequence() { // it is the root, so Here is [2, ..., 2], which reads the same both ways
			accept = "accept(yes, %[1]s(Here, [A?|As?]), _, Raw, changed(Here?, [View?|input([])], [open([], %[1]s([2|Here?], As))|Parts?])) :- " +
				"ground(Here?) | %[2]s(Raw?, [1|Here?], A, View, Parts, [])."
		}
	}
	g.slots = append(g.slots, fmt.Sprintf(slot, name, g.spellType(t)))
	if t.shape.kind == list {
		g.answerClauses = append(g.answerClauses, fmt.Sprintf(ended, name))
	}
	g.answerClauses = append(g.answerClauses, fmt.Sprintf(
		"answer(%[1]s(%[2]s), Path, Raw, Outcome?) :- ground(Raw?) | %[4]s(Raw?, yes, Fit), accept(Fit?, %[1]s(%[3]s), Path?, Raw?, Outcome).",
		name, held, passed, fits))
	g.acceptClauses = append(g.acceptClauses, fmt.Sprintf(accept, name, take))
}

func (g *generator) writeSlots() {
	if len(g.slots) == 0 { // every construct is withdrawn at once, but Slot needs an alternative
		g.slots, g.answerClauses = []string{"none"}, []string{"answer(none, _, _, refused(none))."}
		g.acceptClauses = []string{"accept(yes, none, _, _, refused(none))."}
	}
	g.define("Slot", g.slots)
	g.procedure("answer(Slot?, Path?, _?, Outcome)", g.answerClauses)
	g.procedure("accept(Fit?, Slot?, Path?, _?, Outcome)", append(g.acceptClauses, "accept(no, Slot, _, _, refused(Slot?))."))
}

// A test is how a clause tells a constant or a primitive.
type test struct {
	pattern string // in the submission
	guards  []string
	value   string // the same term, as an answer
}

// tests returns a test for each alternative of t that is no structure.
func tests(t *typ) (all []test) {
	var guards []string
	for _, a := range t.shape.alternatives {
		switch {
		case a.primitive != "":
			guards = append(guards, strings.ToLower(a.primitive))
		case a.constant == nil:
		case a.constant.Kind == frontend.Integer: // a head would take 1.0 for 1
			all = append(all, test{"R", []string{"integer(R?)", "R? =:= " + a.leaf()}, a.leaf()})
		case a.constant.Kind == frontend.Real:
			all = append(all, test{"R", []string{"real(R?)", "R? =:= " + a.leaf()}, a.leaf()})
		default:
			all = append(all, test{a.leaf(), nil, a.leaf()})
		}
	}
	for _, guard := range fewestGuards(guards) {
		all = append(all, test{"R", []string{guard + "(R?)"}, "R?"})
	}
	return all
}

func fewestGuards(guards []string) []string {
	isNumeric := func(guard string) bool { return guard == "integer" || guard == "real" }
	if slices.Contains(guards, "integer") && slices.Contains(guards, "real") {
		return append(slices.DeleteFunc(guards, isNumeric), "number")
	}
	return guards
}

// fitter returns the procedure that passes on its second argument if a submission is a t, and otherwise gives no.
func (g *generator) fitter(t *typ) string {
	name := "fits_" + g.word(t)
	if !g.isFirst(name) {
		return name
	}
	clauses := mapped(tests(t), func(leaf test) string {
		return (&clause{guards: leaf.guards}).under(name + "(" + leaf.pattern + ", Fit, Fit?)")
	})
	for _, a := range t.shape.alternatives {
		if a.isStructure() {
			clauses = append(clauses, g.fitsClause(name, a))
		}
	}
	g.procedure(name+"(_?, Fit?, Fit)", append(clauses, name+"(_, _, no) :- otherwise | true."))
	return name
}

func (g *generator) fitsClause(name string, a alternative) string {
	var c clause
	patterns := make([]string, len(a.args))
	for i, arg := range a.args {
		switch t, n := arg.followed(), len(c.goals); {
		case t.dual:
			patterns[i] = "hole"
		case t.isSequence():
			patterns[i] = "[]"
		default:
			patterns[i] = "R" + strconv.Itoa(i+1)
			c.goals = append(c.goals, fmt.Sprintf("%s(%s?, Fit%d?, Fit%d)", g.fitter(t.typ), patterns[i], n, n+1))
		}
	}
	return c.under(fmt.Sprintf("%s(%s, Fit0, Fit%d?)", name, a.structure(patterns), len(c.goals)))
}

// taker returns the procedure that makes a t of a submission that fits.
func (g *generator) taker(t *typ) string {
	name := "take_" + g.word(t)
	if !g.isFirst(name) {
		return name
	}
	declaration, leafHead := "%s(_?, %s)", "%[1]s(%[2]s, %[3]s)"
	plain := t.isPlain()
	if !plain {
		declaration, leafHead = "%s(_?, Path?, %s, _, List(Part), List(Part)?)", "%[1]s(%[2]s, _, %[3]s, %[3]s, Parts?, Parts)"
	}
	clauses := mapped(tests(t), func(leaf test) string {
		return (&clause{guards: leaf.guards}).under(fmt.Sprintf(leafHead, name, leaf.pattern, leaf.value))
	})
	for _, a := range t.shape.alternatives {
		if a.isStructure() {
			clauses = append(clauses, g.takeClause(name, a, plain))
		}
	}
	g.procedure(fmt.Sprintf(declaration, name, g.spellType(t)), clauses)
	return name
}

func (g *generator) takeClause(name string, a alternative, plain bool) string {
	var c clause
	n := len(a.args)
	patterns, values, views := make([]string, n), make([]string, n), make([]string, n)
	for i, arg := range a.args {
		number := strconv.Itoa(i + 1)
		raw, value, view, path := "R"+number, "A"+number, "V"+number, "["+number+"|Here?]"
		patterns[i], values[i], views[i] = raw, value+"?", view+"?"
		switch t := arg.followed(); {
		case t.dual:
			patterns[i], values[i] = "_", value
			c.call("promise", path, "[]", value+"?", view)
		case t.isSequence():
			patterns[i] = "_"
			c.call("pose", path, "[]", g.slot(t.typ, path, value), view)
		case !t.isPlain():
			c.call(g.taker(t.typ), raw+"?", path, value, view)
		default:
			c.goals = append(c.goals, applied(g.taker(t.typ), []string{raw + "?", value}))
			views[i] = raw + "?"
			if !plain {
				c.guards = append(c.guards, "ground("+raw+"?)")
			}
		}
	}
	if plain {
		return c.under(applied(name, []string{a.structure(patterns), a.structure(values)}))
	}
	here, parts := c.here()
	return c.under(applied(name, []string{a.structure(patterns), here, a.structure(values), a.structure(views), parts}))
}
