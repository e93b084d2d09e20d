package fit

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"glpc/runtime/internal/heap"
)

// A widget says how the person is asked for a value of a type. They are vGLP's, in their JSON form:
//
//	Dish  ::= soup ; salad.
//	Order ::= order(Dish, Integer) ; leave.
//
//	menu([button(leave), form(order, [field('Dish', buttons([soup, salad])), field('Integer', number)])])
//
// The value is one ground term. So a stream is given whole, as a list is, and an alternative with
// a part that the program must write is not offered.

// anyTerm is the widget for a term in GLP's own syntax. It serves wherever no other does.
const anyTerm = `"term"`

// A type is a graph and its widget a tree, which may be far larger. Parts beyond these bounds are anyTerm.
const (
	widgetDepth = 32
	widgetBytes = 256 << 10
)

// Widget returns the widget for a value of t.
func (t *Type) Widget() string {
	m := widgetMaker{room: widgetBytes}
	return m.widget(t)
}

// InputWidget returns the widget for the elements of a stream of type t. It returns "" if there
// can be none, or if they are the submissions to constructs.
func (t *Type) InputWidget() string {
	element, _, ok := t.Cell()
	if !ok || element.hasSubmissions() {
		return ""
	}
	return structure("input_box", element.Widget())
}

// hasSubmissions reports whether t has input(Integer, Path, _).
func (t *Type) hasSubmissions() bool {
	if t == nil {
		return false
	}
	args := t.listed("input", 3)
	return args != nil && args[0] != nil && args[0].Holds&integers != 0 && args[1] != nil && args[1].cell != nil
}

type widgetMaker struct {
	room   int
	inside []enclosing
}

type enclosing struct {
	*Type
	recurs bool
}

func (m *widgetMaker) widget(t *Type) string {
	m.room -= len(anyTerm)
	if t.isBlank() || t.Holds&structures != 0 || m.room < 0 || len(m.inside) == widgetDepth {
		return anyTerm
	}
	if i := slices.IndexFunc(m.inside, func(e enclosing) bool { return e.Type == t }); i >= 0 {
		m.inside[i].recurs = true
		return structure("ref", m.text(t.Name))
	}
	m.inside = append(m.inside, enclosing{Type: t})
	widget := m.union(t)
	last := len(m.inside) - 1
	if m.inside[last].recurs {
		widget = structure("rec", m.text(t.Name), widget)
	}
	m.inside = m.inside[:last]
	return widget
}

func (m *widgetMaker) union(t *Type) string {
	if t.isList() && t.cell[0].isGiven() {
		return structure("input_list", m.widget(t.cell[0]))
	}
	var constants, alternatives []string
	for _, c := range t.constants {
		constants = append(constants, m.constant(c))
		alternatives = append(alternatives, structure("button", constants[len(constants)-1]))
		if m.room < 0 {
			return anyTerm
		}
	}
	for _, f := range t.functors {
		if m.room < 0 {
			return anyTerm
		}
		if !slices.ContainsFunc(f.args, func(arg *Type) bool { return !arg.isGiven() }) {
			alternatives = append(alternatives, m.form(f))
		}
	}
	alternatives = append(alternatives, t.fields()...)
	switch len(alternatives) {
	case 0:
		return anyTerm
	case 1:
		return alternatives[0]
	case len(constants):
		return structure("buttons", list(constants))
	}
	return structure("menu", list(alternatives))
}

// isGiven reports whether the person writes a position of type t.
func (t *Type) isGiven() bool { return t.isBlank() || t.Consumed }

// isList reports whether t has cells of one element type, and nothing else but [].
func (t *Type) isList() bool {
	isCells := func(t *Type) bool {
		return t != nil && t.cell != nil && t.Holds == 0 && len(t.functors) == 1 &&
			!slices.ContainsFunc(t.constants, func(c constant) bool { return c != emptyList })
	}
	if !isCells(t) {
		return false
	}
	rest := t.cell[1]
	return isCells(rest) && rest.cell[1] == rest && rest.cell[0] == t.cell[0]
}

// fields returns the widgets for what t holds without listing it.
func (t *Type) fields() (widgets []string) {
	const everyConstant = integers | reals | texts | modules
	name := t.Name[strings.LastIndexAny(t.Name, "#:")+1:]
	switch {
	case t.Holds == texts && (name == "Key" || name == "Peer"):
		return []string{`"peer"`}
	case t.Holds == everyConstant:
		return []string{`"text"`}
	}
	if t.Holds&(integers|reals) != 0 {
		widgets = append(widgets, `"number"`)
	}
	if t.Holds&(texts|modules) != 0 {
		widgets = append(widgets, `"text"`)
	}
	if t.Holds&unlisted != 0 {
		widgets = append(widgets, anyTerm)
	}
	return widgets
}

func (m *widgetMaker) form(f functor) string {
	fields := make([]string, len(f.args))
	for i, arg := range f.args {
		label := "Term"
		if !arg.isBlank() {
			label = arg.Name
		}
		fields[i] = structure("field", m.text(label), m.widget(arg))
	}
	return structure("form", m.text(f.name), list(fields))
}

func (m *widgetMaker) constant(c constant) string {
	m.room -= wrapperBytes
	switch {
	case c == emptyList:
		return "[]"
	case c.Kind == integers:
		return strconv.FormatInt(int64(c.Bits), 10)
	case c.Kind == reals:
		return string(heap.AppendJSONReal(nil, math.Float64frombits(c.Bits)))
	}
	return m.text(c.Text)
}

// wrapperBytes is about what the structure round a name or a constant takes.
const wrapperBytes = 32

func (m *widgetMaker) text(s string) string {
	m.room -= len(s) + wrapperBytes
	return string(heap.AppendJSONString(nil, s))
}

func structure(functor string, args ...string) string {
	return `{"functor":"` + functor + `","args":` + list(args) + "}"
}

func list(elements []string) string { return "[" + strings.Join(elements, ",") + "]" }
