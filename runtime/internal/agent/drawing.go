package agent

import "glpc/runtime/internal/heap"

// A Drawing is draw(ID, Widget, View) or withdraw(ID), with its parts in their JSON form.
type Drawing struct {
	ID        int64
	Withdrawn bool
	Widget    string
	// View is "" for construct 0's output(List). That list is then the first Kept
	// elements of the one before it, and Elements.
	View     string
	Kept     int
	Elements []string
}

// widgets has the alternatives of the library's type Widget.
var widgets = map[form]bool{
	{"text", 0}: true, {"number", 0}: true, {"peer", 0}: true, {"shown", 0}: true, {"picker", 0}: true, {"thread", 0}: true,
	{"button", 1}: true, {"buttons", 1}: true, {"menu", 1}: true, {"input_box", 1}: true, {"input_list", 1}: true,
	{"thread", 1}: true, {"ref", 1}: true,
	{"form", 2}: true, {"rec", 2}: true, {"named", 2}: true, {"label", 2}: true, {"act", 2}: true,
}

// DrawOnly has each [Drawing] shown without its text and term, which spares the printing of them.
func (a *Agent) DrawOnly(only bool) { a.person.drawOnly = only }

// formOf is takeApart without the parts.
func (a *Agent) formOf(w heap.Word) form {
	switch {
	case w.IsString():
		return form{name: a.heap.Text(w)}
	case w.Tag() == heap.TagStruct:
		return form{a.heap.Text(a.heap.At(w).Name()), a.heap.At(w).Arity()}
	}
	return form{}
}

// drawing returns what a ground element of a channel draws, or nil if it is a plain message.
func (a *Agent) drawing(c *channel, element heap.Word) *Drawing {
	f := a.formOf(element)
	if f != (form{"draw", 3}) && f != (form{"withdraw", 1}) {
		return nil
	}
	id, ok := a.heap.IntOf(a.heap.Arg(element, 0))
	if !ok {
		return nil
	}
	d, outputs := &Drawing{ID: id, Withdrawn: f.arity == 1}, heap.Nil
	if !d.Withdrawn {
		outputs, ok = a.fillDrawing(d, c, a.heap.Arg(element, 1), a.heap.Arg(element, 2))
	}
	if !ok {
		return nil
	}
	if id == 0 {
		a.heap.Unpin(c.outputs)
		c.outputs = a.heap.Pin(outputs)
	}
	return d
}

// fillDrawing reports whether the widget is one, and both parts have a whole JSON form.
// It returns the list in construct 0's view, or else [].
func (a *Agent) fillDrawing(d *Drawing, c *channel, widget, view heap.Word) (outputs heap.Word, ok bool) {
	if !widgets[a.formOf(widget)] {
		return heap.Nil, false
	}
	if d.Widget, ok = a.heap.JSON(widget, heap.MaxJSON, nil); !ok {
		return heap.Nil, false
	}
	if d.ID == 0 && a.formOf(view) == (form{"output", 1}) {
		if outputs = a.heap.Arg(view, 0); a.fillElements(d, c, outputs) {
			return outputs, true
		}
		d.Kept, d.Elements = 0, nil
	}
	d.View, ok = a.heap.JSON(view, heap.MaxJSON, nil)
	return heap.Nil, ok
}

// elementBytes is about what an element takes besides its text.
const elementBytes = 16

// fillElements reports whether outputs is a proper list, whose new elements have room.
//
// vGLP draws all its output again for each new element. The cells are new each time, but the
// elements are the same terms, so those that were drawn before are passed at a comparison each.
func (a *Agent) fillElements(d *Drawing, c *channel, outputs heap.Word) bool {
	h, before := a.heap, heap.Nil
	if c.outputs != 0 {
		before = h.Deref(h.Pinned(c.outputs))
	}
	for before.Tag() == heap.TagList && outputs.Tag() == heap.TagList && a.isSameElement(h.Arg(before, 0), h.Arg(outputs, 0)) {
		before, outputs, d.Kept = h.Arg(before, 1), h.Arg(outputs, 1), d.Kept+1
	}
	h.Charge(2 * d.Kept)
	for room := heap.MaxJSON; outputs.Tag() == heap.TagList; outputs = h.Arg(outputs, 1) {
		element, whole := h.JSON(h.Arg(outputs, 0), room, nil)
		if !whole {
			return false
		}
		d.Elements, room = append(d.Elements, element), room-len(element)-elementBytes
	}
	return outputs == heap.Nil
}

// isSameElement compares terms and not only their places, so that whether a draw fits
// does not depend on what the engine happens to share.
func (a *Agent) isSameElement(x, y heap.Word) bool {
	if x == y {
		return true
	}
	same, _ := a.heap.Same(x, y) // both are ground
	return same
}
