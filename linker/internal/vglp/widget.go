package vglp

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"glpc/frontend"
	"glpc/internal/spelling"
	"glpc/types"
)

// A styleSheet holds the widget declarations of one file.
type styleSheet map[modedType]*frontend.WidgetDef

type modedType struct {
	*typ
	dual bool
}

// readStyles returns the widget declarations of m, and reports the second of two for one moded type.
func (u *universe) readStyles(m *types.Module) (sheet styleSheet, faults frontend.Diagnostics) {
	sheet = styleSheet{}
	for _, item := range m.File.Items {
		d, ok := item.(*frontend.WidgetDef)
		if !ok {
			continue
		}
		p := u.resolve(d.Type, scope{module: m})
		if first := sheet[modedType{p.typ, p.dual}]; first != nil {
			faults = append(faults, m.File.Source.Errorf(d.Type.Span, "vglp/widget", "%s has two widget declarations in this file", p.moded()).
				WithRelated(m.File.Source, first.Type.Span, "the first").
				WithHelp("keep one, and put all the labels in its list"))
			continue
		}
		sheet[modedType{p.typ, p.dual}] = d
	}
	return sheet, faults
}

// A painter writes the widget of one type, as the text of a term.
type painter struct {
	sheets []styleSheet // the innermost first
	// open has the types whose widgets are being written, and whether each has recurred.
	open  map[*typ]bool
	steps int
}

// maxWidgets bounds the positions of one widget. A few types can give exponentially many.
const maxWidgets = 20_000

// widgetOf returns the widget of root, unless that is too large.
func widgetOf(root position, sheets []styleSheet) (widget string, ok bool) {
	w := &painter{sheets: sheets, open: map[*typ]bool{}}
	widget = w.position(root, false, nil)
	return widget, w.steps <= maxWidgets
}

// position returns the widget of p, below a position that the person writes or not.
func (w *painter) position(p position, byPerson bool, outer labels) string {
	w.steps++
	if w.steps > maxWidgets {
		return ""
	}
	t := p.followed()
	byPerson = byPerson != t.dual
	d := w.declaration(p.typ, byPerson)
	if d == nil {
		return w.named(p.typ, byPerson, outer)
	}
	return applied("named", []string{quoted(d.Widget.Text), w.named(p.typ, byPerson, outer.under(d))})
}

// declaration returns the one in force for t or, failing that, for the type that t is a name for.
func (w *painter) declaration(t *typ, byPerson bool) *frontend.WidgetDef {
	for _, sheet := range w.sheets {
		if d := cmp.Or(sheet[modedType{t, byPerson}], sheet[modedType{t, false}]); d != nil {
			return d
		}
	}
	if t.shape.kind == alias {
		return w.declaration(t.shape.inner.typ, byPerson)
	}
	return nil
}

// ownWidget returns the widget that a person's position has by the name of its type, or "".
func (t *typ) ownWidget() string {
	isString := func(a alternative) bool { return a.primitive == "String" }
	switch {
	case t.name == "Peer", t.name == "Key" && slices.ContainsFunc(position{typ: t}.followed().shape.alternatives, isString):
		return "peer"
	case t.isLibrary("Constant"):
		return "text"
	case t.shape.kind == alias:
		return t.shape.inner.ownWidget()
	}
	return ""
}

// named returns the default widget of a type, with rec and ref if it recurs.
func (w *painter) named(written *typ, byPerson bool, words labels) string {
	if own := written.ownWidget(); own != "" && byPerson {
		return own
	}
	t := position{typ: written}.followed().typ
	if _, isOpen := w.open[t]; isOpen {
		w.open[t] = true
		return applied("ref", []string{quoted(t.text)})
	}
	w.open[t] = false
	widget := w.shaped(t, byPerson, words)
	if w.open[t] {
		widget = applied("rec", []string{quoted(t.text), widget})
	}
	delete(w.open, t)
	return widget
}

func (w *painter) shaped(t *typ, byPerson bool, words labels) string {
	switch {
	case !t.isSequence() && byPerson:
		return w.choice(t.shape.alternatives, words)
	case !t.isSequence():
		return w.display(t.shape.alternatives, words)
	}
	element := w.position(t.shape.inner, byPerson, words)
	switch {
	case !byPerson:
		return thread(element)
	case t.shape.kind == stream:
		return "input_box(" + element + ")"
	}
	return "input_list(" + element + ")"
}

func thread(element string) string {
	if element == "shown" {
		return "thread"
	}
	return "thread(" + element + ")"
}

// choice returns the widget of a union that the person writes.
func (w *painter) choice(alternatives []alternative, words labels) string {
	isOther := func(a alternative) bool { return a.constant == nil || a.widget != "" }
	if len(alternatives) > 1 && !slices.ContainsFunc(alternatives, isOther) {
		return "buttons([" + joined(alternatives, func(a alternative) string { return words.wrap(a, a.leaf()) }) + "])"
	}
	var widgets []string
	for _, a := range alternatives {
		if widget := w.entry(a, words); !slices.Contains(widgets, widget) { // Integer and Real share one
			widgets = append(widgets, widget)
		}
	}
	return menu(widgets)
}

func (w *painter) entry(a alternative, words labels) string {
	switch {
	case a.widget != "":
		return a.widget
	case a.isStructure():
		return words.wrap(a, w.form(a, true, words))
	case a.constant != nil:
		return words.wrap(a, "button("+a.leaf()+")")
	case a.primitive == "Integer" || a.primitive == "Real":
		return "number"
	}
	return "text"
}

// display returns the widget of a union that the program writes.
func (w *painter) display(alternatives []alternative, words labels) string {
	switch {
	case !slices.ContainsFunc(alternatives, alternative.isStructure):
		return "shown"
	case len(alternatives) == 1 && isPicker(alternatives[0].args):
		return words.wrap(alternatives[0], "picker")
	}
	return menu(mapped(alternatives, func(a alternative) string {
		if a.isStructure() {
			return words.wrap(a, w.form(a, false, words))
		}
		return words.wrap(a, "shown")
	}))
}

// isPicker reports whether args are List(E) and E?, in either order, with no question in the list.
func isPicker(args []position) bool {
	picks := func(from, choice position) bool {
		from, choice = from.followed(), choice.followed()
		return from.shape.kind == list && !from.dual && !from.turns() && choice.dual && choice.typ == from.shape.inner.followed().typ
	}
	return len(args) == 2 && (picks(args[0], args[1]) || picks(args[1], args[0]))
}

func menu(widgets []string) string {
	if len(widgets) == 1 {
		return widgets[0]
	}
	return "menu([" + strings.Join(widgets, ", ") + "])"
}

func (w *painter) form(a alternative, byPerson bool, words labels) string {
	rows := make([]string, len(a.args))
	for i, arg := range a.args {
		row := "field"
		if t := arg.followed(); byPerson && !t.dual && t.isSequence() {
			row = "question"
		}
		label := cmp.Or(words[labelKey{quoted(a.functor), i + 1}], quoted(arg.text))
		rows[i] = applied(row, []string{label, w.position(arg, byPerson, words)})
	}
	return "form(" + quoted(a.functor) + ", [" + strings.Join(rows, ", ") + "])"
}

// labels has the words that declarations give to constructors and their fields, as terms.
type labels map[labelKey]string

type labelKey struct {
	constructor string
	field       int // from 1, or 0 for the constructor itself
}

// under returns the labels that are in force inside a position that d is for.
func (l labels) under(d *frontend.WidgetDef) labels {
	inner := labels{}
	maps.Copy(inner, l)
	for _, list := range d.Widget.Args {
		for _, entry := range list.Args {
			if key, text, ok := readLabel(entry); ok {
				inner[key] = text
			}
		}
	}
	return inner
}

// readLabel reads label(F, S) or label(F, I, S).
func readLabel(entry *frontend.Term) (key labelKey, text string, ok bool) {
	n := len(entry.Args)
	if entry.Kind != frontend.Structure || entry.Text != "label" || n < 2 || n > 3 || entry.Args[n-1].Kind != frontend.String {
		return key, "", false
	}
	key.constructor = entry.Args[0].String()
	if n == 3 {
		key.field = int(entry.Args[1].Int)
	}
	return key, entry.Args[n-1].String(), n == 2 || key.field > 0
}

// wrap returns widget under the label of a, if a has one.
func (l labels) wrap(a alternative, widget string) string {
	constructor := a.leaf()
	if a.isStructure() {
		constructor = quoted(a.functor)
	}
	if text, ok := l[labelKey{constructor: constructor}]; ok && a.primitive == "" {
		return applied("label", []string{text, widget})
	}
	return widget
}

// quoted spells a string as a constant.
func quoted(text string) string { return (&frontend.Term{Kind: frontend.String, Text: text}).String() }

// structure spells a term with the functor of a.
func (a alternative) structure(args []string) string {
	return applied(spelling.Functor(a.functor), args)
}
