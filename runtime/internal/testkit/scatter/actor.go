package scatter

import (
	"fmt"
	"slices"
	"strings"
)

// A pair is a writer and its reader.
type pair struct {
	reader *end
	value  *value // nil until the writer is assigned
}

// A value is a term that holds a number and some ends.
type value struct {
	form string // has a %s for the number, and then one for each end
	ends []*end
}

func (v *value) text(number string, ends []string) string {
	text := strings.Replace(v.form, "%s", number, 1)
	for _, e := range ends {
		text = strings.Replace(text, "%s", e, 1)
	}
	return text
}

// An end is a writer or a reader. An actor holds it, or it lies in a value.
type end struct {
	id     int
	pair   *pair
	writer bool
	inside *pair  // whose value it lies in, if any
	name   string // in the clause being written; the ends of a fresh pair share one
}

// outermost gives the reader through which some actor will get at e.
func (e *end) outermost() *end {
	for e.inside != nil {
		e = e.inside.reader
	}
	return e
}

// use is how a clause passes the end on.
func (e *end) use() string {
	if e.writer {
		return e.name
	}
	return e.name + "?"
}

// take is how a head receives the end.
func (e *end) take() string {
	if e.writer {
		return e.name + "?"
	}
	return e.name
}

func uses(ends []*end) []string  { return spell(ends, (*end).use) }
func takes(ends []*end) []string { return spell(ends, (*end).take) }

func spell(ends []*end, form func(*end) string) []string {
	texts := make([]string, len(ends))
	for i, e := range ends {
		texts[i] = form(e)
	}
	return texts
}

// An actor is a sequential process. Its arguments are the ends that it holds,
// and then the writer of the list of the numbers that it reads.
type actor struct {
	id, steps int
	ends      []*end
	clauses   strings.Builder
}

// A step is one clause of an actor.
type step struct {
	on     *end   // the argument that the head matches, if any
	term   string // what it is matched with
	guard  string
	reads  bool   // term has the variable N, which joins the actor's answer
	given  []*end // held until now, and passed on in term
	gained []*end
}

// perform writes the actor's next clause.
func (a *actor) perform(s step) {
	arguments, log := takes(a.ends), "Log?"
	if s.on != nil {
		arguments[slices.Index(a.ends, s.on)] = s.term
	}
	if s.reads {
		log = "[N?|Log?]"
	}
	fmt.Fprintf(&a.clauses, "%s :- ", a.call(arguments, log))
	if s.guard != "" {
		fmt.Fprintf(&a.clauses, "%s | ", s.guard)
	}
	a.ends = slices.DeleteFunc(a.ends, func(e *end) bool { return e == s.on || slices.Contains(s.given, e) })
	a.ends = append(a.ends, s.gained...)
	a.steps++
	fmt.Fprintf(&a.clauses, "%s.\n", a.call(uses(a.ends), "Log"))
	a.rename()
}

// call gives a goal or a head of the actor's next procedure.
func (a *actor) call(arguments []string, log string) string {
	return fmt.Sprintf("a%d_%d(%s)", a.id, a.steps, strings.Join(append(arguments, log), ", "))
}

// rename parts the two ends of a pair, which a later head takes in one by one.
func (a *actor) rename() { nameApart(a.ends) }

func nameApart(ends []*end) {
	for _, e := range ends {
		if e.writer {
			e.name = fmt.Sprint("W", e.id)
		} else {
			e.name = fmt.Sprint("R", e.id)
		}
	}
}

// holding gives the actor's ends of which ok holds.
func (a *actor) holding(ok func(*end) bool) []*end {
	return slices.DeleteFunc(slices.Clone(a.ends), func(e *end) bool { return !ok(e) })
}

func isWriter(e *end) bool   { return e.writer }
func isReadable(e *end) bool { return !e.writer && e.pair.value != nil }
