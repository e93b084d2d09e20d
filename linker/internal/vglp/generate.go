package vglp

import (
	_ "embed" // for the fixed part of the dispatcher
	"fmt"
	"strconv"
	"strings"

	"glpc/frontend"
)

var (
	//go:embed dispatcher.glp
	dispatcherSource string
	//go:embed output.glp
	outputSource string
)

// A Dispatcher is the module that is generated for a program.
type Dispatcher struct {
	Text string
	// Borrowed has the program's own types, under the names that the text has for them.
	Borrowed map[frontend.Key]*frontend.TypeDef
}

// A generator writes a [Dispatcher]. Each type and procedure is written when it is first needed.
type generator struct {
	*Program
	text     strings.Builder
	done     names
	borrowed map[frontend.Key]*frontend.TypeDef
	borrows  map[*frontend.TypeDef]string

	// words has the part of a name that says which type it is for.
	words      map[*typ]string
	wordsTaken names

	// A slot is an alternative of Slot, with its clauses of answer/4 and accept/5.
	slots, answerClauses, acceptClauses []string
}

// Dispatcher writes the program's dispatcher, which may add to its faults.
// With refresh, it also takes that term from the person.
func (p *Program) Dispatcher(refresh bool) Dispatcher {
	g := &generator{
		Program: p, done: names{}, words: map[*typ]string{}, wordsTaken: names{},
		borrowed: map[frontend.Key]*frontend.TypeDef{}, borrows: map[*frontend.TypeDef]string{},
	}
	g.text.WriteString(g.withOutputType(dispatcherSource))
	g.define("Question", mapped(g.questions, func(q *question) string { return q.tag + "(" + g.spell(q.position) + ")" }))
	g.define("Kind", mapped(g.questions, func(q *question) string { return q.tag }))
	g.defineDrawn()
	g.procedure("open(Question?, Kind, _, List(Part))", mapped(g.questions, g.openClause))
	g.procedure("paint(Kind?, Integer?, _?, Stream(Event), Stream(Event)?)", mapped(g.questions, paintClause))
	g.writeSlots()
	g.writeListener(refresh)
	g.writeOutput()
	return Dispatcher{g.text.String(), g.borrowed}
}

func paintClause(q *question) string {
	return fmt.Sprintf("paint(%s, Id, View, [drew(draw(Id?, %s, %[1]s(View?)))|Rest?], Rest) :- ground(View?) | true.", q.tag, q.widget)
}

func (g *generator) writeListener(refresh bool) {
	clauses := []string{
		"listen([input(Id, Path, Raw)|Inputs], [submitted(Id?, Path?, Raw?, _)|Events?], Refreshes?) :- " +
			"integer(Id?), ground(Path?), ground(Raw?) | listen(Inputs?, Events, Refreshes).",
	}
	if refresh {
		clauses = append(clauses, "listen([refresh|Inputs], [refresh|Events?], [refresh|Refreshes?]) :- listen(Inputs?, Events, Refreshes).")
	}
	g.procedure("listen(Stream(Input(Drawn))?, Stream(Event), Stream(Refresh))", append(clauses,
		"listen([_|Inputs], Events?, Refreshes?) :- otherwise | listen(Inputs?, Events, Refreshes).",
		"listen([], [], [])."))
}

func (g *generator) writeOutput() {
	if g.output == nil {
		g.procedure("report(Stream(Draw(Drawn))?, Stream(Refresh)?, Stream(Event))", []string{"report(_, _, [])."})
		return
	}
	g.text.WriteString(g.withOutputType(outputSource))
	g.procedure("paint_output(List("+g.spell(g.output.position)+")?, Stream(Event), Stream(Event)?)", []string{
		"paint_output(All, [drew(draw(0, " + g.output.widget + ", output(All?)))|Rest?], Rest).",
	})
}

// withOutputType fills in the type that the fixed text calls Reported.
func (g *generator) withOutputType(text string) string {
	if g.output == nil {
		return strings.ReplaceAll(text, "Reported", "Draw(Drawn)")
	}
	return strings.ReplaceAll(text, "Reported", g.spell(g.output.position))
}

// isFirst reports whether nothing of that name has been written, and notes that it now will be.
func (g *generator) isFirst(name string) bool {
	first := !g.done[name]
	g.done[name] = true
	return first
}

func (g *generator) define(name string, alternatives []string) {
	fmt.Fprintf(&g.text, "\n%s ::= %s.\n", name, strings.Join(alternatives, " ; "))
}

func (g *generator) procedure(declaration string, clauses []string) {
	fmt.Fprintf(&g.text, "\nprocedure %s.\n%s\n", declaration, strings.Join(clauses, "\n"))
}

// word returns what the names of t's procedures end in. It comes from t's own name and
// not from a count, so that a running goal keeps its procedure in an upgrade.
func (g *generator) word(t *typ) string {
	if g.words[t] == "" {
		g.words[t] = g.wordsTaken.fresh(t.words())
	}
	return g.words[t]
}

// spell writes the type of p as the dispatcher names it.
func (g *generator) spell(p position) string {
	var name string
	switch {
	case p.name == "":
		name = g.nameInline(p.typ)
	case p.def == nil:
		name = p.name
	default:
		name = applied(g.borrow(p.typ), mapped(p.args, g.spell))
	}
	if p.dual {
		return name + "?"
	}
	return name
}

func (g *generator) spellType(t *typ) string { return g.spell(position{typ: t}) }

// borrow names a definition of the program's. The name appears in no print.
func (g *generator) borrow(t *typ) string {
	if g.borrows[t.def] == "" {
		name := "Borrowed" + strconv.Itoa(len(g.borrows))
		g.borrows[t.def], g.borrowed[frontend.Key{Name: name, Arity: len(t.args)}] = name, t.def
	}
	return g.borrows[t.def]
}

// nameInline defines a name for a structure or a constant that has none, since a declaration takes only names.
func (g *generator) nameInline(t *typ) string {
	name := "Inline_" + g.word(t)
	if g.isFirst(name) {
		g.define(name, []string{g.spellTerm(t.written[0], t.scope)})
	}
	return name
}

// spellTerm writes a part of a definition, which need not have been unfolded.
func (g *generator) spellTerm(t *frontend.Term, in scope) string {
	spell := func(part *frontend.Term) string { return g.spellTerm(part, in) }
	switch t.Kind {
	case frontend.TypeName:
		return g.spell(g.resolve(t, in))
	case frontend.Structure:
		return alternative{functor: t.Text}.structure(mapped(t.Args, spell))
	case frontend.List: // only in an argument that its type ignores
		if t.Tail != nil {
			return "[" + joined(t.Args, spell) + " | " + spell(t.Tail) + "]"
		}
		return "[" + joined(t.Args, spell) + "]"
	default:
		return t.String()
	}
}

// A clause is one that is being written for an alternative with several arguments. Those
// that add to a list of parts each get a stretch of it, from Parts to Rest.
type clause struct {
	guards, goals []string
	stretches     int
}

// call adds a goal that takes the next stretch of the list, after the given arguments.
func (c *clause) call(name string, args ...string) {
	from := "Parts"
	if c.stretches > 0 {
		from += strconv.Itoa(c.stretches)
	}
	c.stretches++
	c.goals = append(c.goals, applied(name, append(args, from, "Parts"+strconv.Itoa(c.stretches)+"?")))
}

// here returns the arguments that a head has for the reversed path and for the list of parts.
func (c *clause) here() (path, parts string) {
	if c.stretches == 0 {
		return "_", "Parts?, Parts"
	}
	c.guards = append(c.guards, "ground(Here?)")
	return "Here", "Parts?, Parts" + strconv.Itoa(c.stretches)
}

func (c *clause) under(head string) string {
	body := strings.Join(c.goals, ", ")
	switch {
	case len(c.guards) > 0 && body == "":
		return head + " :- " + strings.Join(c.guards, ", ") + " | true."
	case len(c.guards) > 0:
		return head + " :- " + strings.Join(c.guards, ", ") + " | " + body + "."
	case body != "":
		return head + " :- " + body + "."
	}
	return head + "."
}
