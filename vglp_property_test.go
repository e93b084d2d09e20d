package glpc_test

import (
	"flag"
	"fmt"
	"slices"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"glpc/frontend"
)

// The property: whatever the interactive type, a person who sees only the draws can
// answer every question; each submission of the right type arrives, and no other does.

// A sort is the test's own model of a type.
type sort struct {
	name      string
	primitive string // Integer, Real, Number, String or Key
	sequence  string // Stream or List
	element   *sort
	cases     []sortCase
}

// A sortCase is a constant, if it has no parts, or else a structure.
type sortCase struct {
	functor string
	parts   []sortPart
}

type sortPart struct {
	*sort
	turned bool
}

// A sortMaker makes types that obey the rules, and writes their definitions.
type sortMaker struct {
	t           *rapid.T
	definitions strings.Builder
	names       int
}

// What a type may hold, by where it stands.
type allowance struct {
	depth                       int
	questions, holes, sequences bool
	byPerson                    bool
}

func (m *sortMaker) fresh(stem string) string {
	m.names++
	return stem + strconv.Itoa(m.names)
}

func (m *sortMaker) chance(what string, outOf int) bool {
	return rapid.IntRange(1, outOf).Draw(m.t, what) == 1
}

func (m *sortMaker) sort(may allowance) *sort {
	switch {
	case may.sequences && m.chance("sequence", 3):
		return m.sequence(may)
	case may.depth == 0 || m.chance("primitive", 4):
		name := rapid.SampledFrom([]string{"Integer", "Real", "Number", "String", "Key"}).Draw(m.t, "primitive")
		return m.perhapsRenamed(&sort{name: name, primitive: name})
	}
	s := &sort{name: m.fresh("T")}
	may.depth--
	recursive := m.chance("recursive", 5)
	if recursive {
		may.questions, may.holes = false, false
		s.cases = []sortCase{{functor: m.fresh("c")}, {m.fresh("f"), []sortPart{m.part(may), {sort: s}}}}
	}
	for range rapid.IntRange(1, 3).Draw(m.t, "cases") {
		c := sortCase{functor: m.fresh("f")}
		for range rapid.IntRange(0, 3).Draw(m.t, "parts") {
			c.parts = append(c.parts, m.part(may))
		}
		s.cases = append(s.cases, c)
	}
	var alternatives []string
	for _, c := range s.cases {
		alternatives = append(alternatives, c.spell(func(_ int, p sortPart) string { return p.moded() }))
	}
	fmt.Fprintf(&m.definitions, "%s ::= %s.\n", s.name, strings.Join(alternatives, " ; "))
	return s
}

func (m *sortMaker) sequence(may allowance) *sort {
	s := &sort{sequence: "List"}
	if may.byPerson && m.chance("stream", 2) {
		s.sequence = "Stream"
	}
	may.sequences = false
	s.element = m.sort(may)
	s.name = s.sequence + "(" + s.element.name + ")"
	return m.perhapsRenamed(s)
}

func (m *sortMaker) perhapsRenamed(s *sort) *sort {
	if m.chance("alias", 3) {
		name := m.fresh("N")
		fmt.Fprintf(&m.definitions, "%s ::= %s.\n", name, s.name)
		s.name = name
	}
	return s
}

func (m *sortMaker) part(may allowance) sortPart {
	switch {
	case may.questions && m.chance("question", 2):
		return sortPart{m.sort(allowance{depth: may.depth, sequences: may.sequences, byPerson: true}), true}
	case may.holes && m.chance("hole", 3):
		return sortPart{m.sort(allowance{}), true}
	}
	return sortPart{sort: m.sort(may)}
}

func (m *sortMaker) root() sortPart {
	switch rapid.IntRange(0, 4).Draw(m.t, "root") {
	case 0:
		return sortPart{m.sort(allowance{depth: 3, sequences: true, byPerson: true}), true}
	case 1:
		return sortPart{m.sort(allowance{depth: 2, holes: true, byPerson: true}), true}
	case 2:
		return sortPart{m.sequence(allowance{depth: 2, holes: true, byPerson: true}), true}
	}
	return sortPart{sort: m.sort(allowance{depth: 3, questions: true, sequences: true})}
}

func (p sortPart) moded() string {
	if p.turned {
		return p.name + "?"
	}
	return p.name
}

func (c sortCase) spell(part func(int, sortPart) string) string {
	var parts []string
	for i, p := range c.parts {
		parts = append(parts, part(i, p))
	}
	if parts == nil {
		return c.functor
	}
	return c.functor + "(" + strings.Join(parts, ", ") + ")"
}

// caseOf returns the case of s that term has at its top, or nil.
func (s *sort) caseOf(term *frontend.Term) *sortCase {
	for i, c := range s.cases {
		if c.functor == term.Text && len(c.parts) == len(term.Args) && term.Kind != frontend.List {
			return &s.cases[i]
		}
	}
	return nil
}

// admits reports whether a submission is of type s. A screen cannot tell an integer's field
// from a real's, so with anyNumber the two are one.
func (s *sort) admits(term *frontend.Term, anyNumber bool) bool {
	switch isNumber := term.Kind == frontend.Integer || term.Kind == frontend.Real; s.primitive {
	case "Integer":
		return term.Kind == frontend.Integer || anyNumber && isNumber
	case "Real":
		return term.Kind == frontend.Real || anyNumber && isNumber
	case "Number":
		return isNumber
	case "String", "Key":
		return term.Kind == frontend.String || term.Kind == frontend.Nil
	}
	c := s.caseOf(term)
	for i := 0; c != nil && i < len(c.parts); i++ {
		switch part, arg := c.parts[i], term.Args[i]; {
		case part.turned && arg.String() == "hole", !part.turned && part.sequence != "" && arg.Kind == frontend.Nil:
		case part.turned || part.sequence != "" || !part.admits(arg, anyNumber):
			return false
		}
	}
	return c != nil
}

// An asked is the model of one question: what has been given to it.
type asked struct {
	*sort
	variable string // of the goal, unless it lies in another's answer
	given    []*frontend.Term
	closed   bool
}

// A sitting is the model of one construct.
type sitting struct {
	t         *rapid.T
	questions map[string]*asked // by path
}

func pathText(path []int) string { return strings.ReplaceAll(fmt.Sprint(path), " ", ", ") }

func below(path []int, step int) []int { return append(slices.Clip(path), step) }

// write returns a term of the program's, with a writer for each question.
func (s *sitting) write(p sortPart, path []int) string {
	switch {
	case p.turned:
		q := &asked{sort: p.sort, variable: "A" + strconv.Itoa(len(s.questions))}
		s.questions[pathText(path)] = q
		return q.variable
	case p.primitive != "":
		return map[string]string{"Integer": "7", "Real": "2.5", "Number": "3", "String": "'a b'", "Key": "ann"}[p.primitive]
	case p.sequence != "":
		var elements []string
		for range rapid.IntRange(0, 3).Draw(s.t, "length") {
			elements, path = append(elements, s.write(sortPart{sort: p.element}, below(path, 1))), below(path, 2)
		}
		return "[" + strings.Join(elements, ", ") + "]"
	}
	c := p.cases[0] // which never recurs
	if len(path) < 8 {
		c = rapid.SampledFrom(p.cases).Draw(s.t, "case")
	}
	return c.spell(func(i int, part sortPart) string { return s.write(part, below(path, i+1)) })
}

// submit applies a submission to the model.
func (s *sitting) submit(path []int, raw *frontend.Term) {
	switch q := s.questions[pathText(path)]; {
	case q == nil || q.closed:
	case q.sequence == "List" && raw.String() == "[end]":
		q.closed = true
	case q.sequence != "" && q.element.admits(raw, false):
		q.given = append(q.given, raw)
	case q.sequence == "" && q.admits(raw, false):
		q.given, q.closed = []*frontend.Term{raw}, true
		s.openInside(q.sort, raw, path)
	}
}

func (s *sitting) openInside(of *sort, raw *frontend.Term, path []int) {
	if of.sequence != "" {
		s.questions[pathText(path)] = &asked{sort: of}
	} else if c := of.caseOf(raw); c != nil {
		for i, part := range c.parts {
			if !part.turned {
				s.openInside(part.sort, raw.Args[i], below(path, i+1))
			}
		}
	}
}

// received returns what the program should have of the question at path.
func (s *sitting) received(path []int) string {
	q := s.questions[pathText(path)]
	switch {
	case q.sequence == "" && q.closed:
		return s.taken(q.sort, q.given[0], path)
	case len(q.given) == 0 && !q.closed:
		return "_"
	}
	var elements []string
	for _, raw := range q.given {
		elements = append(elements, s.taken(q.element, raw, nil))
	}
	if q.closed {
		return "[" + strings.Join(elements, ", ") + "]"
	}
	return "[" + strings.Join(elements, ", ") + " | _]"
}

func (s *sitting) taken(of *sort, raw *frontend.Term, path []int) string {
	if of.sequence != "" {
		return s.received(path)
	}
	if of.primitive != "" {
		return raw.String()
	}
	return of.caseOf(raw).spell(func(i int, part sortPart) string {
		if part.turned {
			return "_"
		}
		return s.taken(part.sort, raw.Args[i], below(path, i+1))
	})
}

func (s *sitting) open() (paths []string) {
	for path, q := range s.questions {
		if !q.closed {
			paths = append(paths, path)
		}
	}
	slices.Sort(paths)
	return paths
}

// A control is what a person sees of a question.
type control struct {
	path   []int
	widget *frontend.Term
	recs   map[string]*frontend.Term
}

// controls walks a widget and a view together, as a screen does.
func controls(widget, view *frontend.Term, recs map[string]*frontend.Term) (found []control) {
	if view.Text == "input" {
		return []control{{pathOf(view.Args[0]), widget, recs}}
	}
	switch widget.Text {
	case "rec":
		recs[widget.Args[0].Text] = widget.Args[1]
		return controls(widget.Args[1], view, recs)
	case "ref":
		return controls(recs[widget.Args[0].Text], view, recs)
	case "menu":
		for _, w := range widget.Args[0].Args {
			found = append(found, controls(w, view, recs)...)
		}
	case "form":
		for i, row := range widget.Args[1].Args {
			if widget.Args[0].Text == view.Text {
				found = append(found, controls(row.Args[1], view.Args[i], recs)...)
			}
		}
	case "picker":
		for _, arg := range view.Args {
			found = append(found, controls(widget, arg, recs)...)
		}
	case "thread", "input_box", "input_list":
		for i := 0; len(widget.Args) > 0 && i < len(view.Args); i++ {
			found = append(found, controls(widget.Args[0], view.Args[i], recs)...)
		}
		if view.Tail != nil {
			found = append(found, controls(widget, view.Tail, recs)...)
		}
	}
	return found
}

func pathOf(list *frontend.Term) (path []int) {
	for _, step := range list.Args {
		path = append(path, int(step.Int))
	}
	return path
}

// fill returns what a person submits with a widget.
func (c control) fill(t *rapid.T, w *frontend.Term, depth int) string {
	switch w.Text {
	case "input_box", "input_list":
		if w.Text == "input_list" && rapid.IntRange(0, 2).Draw(t, "end") == 0 {
			return "[end]"
		}
		return c.fill(t, w.Args[0], depth)
	case "rec":
		c.recs[w.Args[0].Text] = w.Args[1]
		return c.fill(t, w.Args[1], depth)
	case "ref":
		return c.fill(t, c.recs[w.Args[0].Text], depth)
	case "menu":
		if depth > 5 {
			return c.fill(t, w.Args[0].Args[0], depth)
		}
		return c.fill(t, rapid.SampledFrom(w.Args[0].Args).Draw(t, "choice"), depth)
	case "form":
		var fields []string
		for _, row := range w.Args[1].Args {
			if row.Text == "question" {
				fields = append(fields, "[]")
			} else {
				fields = append(fields, c.fill(t, row.Args[1], depth+1))
			}
		}
		return w.Args[0].Text + "(" + strings.Join(fields, ", ") + ")"
	case "buttons":
		return rapid.SampledFrom(w.Args[0].Args).Draw(t, "button").String()
	case "button":
		return w.Args[0].String()
	case "number":
		return rapid.SampledFrom([]string{"0", "-4", "1.0", "2.5"}).Draw(t, "number")
	case "shown":
		return "hole"
	}
	return rapid.SampledFrom([]string{"bo", "'Two words'", "hole", "end"}).Draw(t, "text")
}

// spoil puts something else in one place of a submission. The result may still be valid.
func spoil(t *rapid.T, raw *frontend.Term) *frontend.Term {
	if len(raw.Args) == 0 || rapid.IntRange(0, 2).Draw(t, "here") == 0 {
		return parsed(t, rapid.SampledFrom([]string{"1", "1.0", "word", "[]", "[end]", "hole", "g(1)", "[1]"}).Draw(t, "instead"))
	}
	spoilt, i := *raw, rapid.IntRange(0, len(raw.Args)-1).Draw(t, "argument")
	spoilt.Args = slices.Clone(raw.Args)
	spoilt.Args[i] = spoil(t, raw.Args[i])
	return &spoilt
}

func parsed(t rapid.TB, text string) *frontend.Term {
	term, faults := frontend.ParseTerm("", text)
	if term == nil {
		t.Fatalf("%s: %v", text, faults)
	}
	return term
}

func TestEveryValidAnswerArrives(t *testing.T) {
	if flag.Lookup("rapid.seed").Value.String() == "0" {
		if err := flag.Set("rapid.seed", "16"); err != nil {
			t.Fatal(err)
		}
	}
	rapid.Check(t, func(t *rapid.T) {
		maker := &sortMaker{t: t}
		root := maker.root()
		source := maker.definitions.String() + fmt.Sprintf("procedure (%[1]s)*ask(%[1]s?).\n(X?)*ask(X).\n", root.name)
		if root.turned {
			source = maker.definitions.String() + fmt.Sprintf("procedure (%[1]s?)*ask(%[1]s).\n(X)*ask(X?).\n", root.name)
		}
		t.Log(source)
		table := seat(t, "main.vglp", source)
		model := &sitting{t: t, questions: map[string]*asked{}}
		goal := "ask(" + model.write(root, nil) + ")"
		own := map[string][]int{}
		for path, q := range model.questions {
			own[q.variable] = pathOf(parsed(t, path))
		}

		var script []string
		for range 8 {
			shown, answers := table.exchange(t, goal, script...)
			for variable, path := range own {
				if want := model.received(path); answers[variable] != want {
					t.Fatalf("after %v, %s is %s, want %s", script, variable, answers[variable], want)
				}
			}
			last := parsed(t, shown[len(shown)-1])
			if withdrawn := last.Text == "withdraw"; withdrawn != (model.open() == nil) {
				t.Fatalf("after %v the questions %v are open, and the last term is %s", script, model.open(), last)
			} else if withdrawn {
				return
			}
			script = append(script, act(t, model, controls(last.Args[1], last.Args[2].Args[0], map[string]*frontend.Term{})))
		}
	})
}

// act has the person use one control, and tells the model.
func act(t *rapid.T, model *sitting, seen []control) (input string) {
	for _, path := range model.open() {
		if !slices.ContainsFunc(seen, func(c control) bool { return pathText(c.path) == path }) {
			t.Fatalf("the question at %s has no control", path)
		}
	}
	c := rapid.SampledFrom(seen).Draw(t, "control")
	raw := parsed(t, c.fill(t, c.widget, 0))
	if q := model.questions[pathText(c.path)]; c.widget.Text != "picker" && raw.String() != "[end]" {
		wanted := q.sort
		if q.sequence != "" {
			wanted = q.element
		}
		if !wanted.admits(raw, true) {
			t.Fatalf("the widget %s submits %s, which is not of type %s", c.widget, raw, wanted.name)
		}
	}
	path := c.path
	switch rapid.IntRange(0, 7).Draw(t, "slip") {
	case 6:
		path = below(path, 1)
	case 7, 5:
		raw = spoil(t, raw)
	}
	model.submit(path, raw)
	return fmt.Sprintf("input(1, %s, %s)", pathText(path), raw)
}
