package heap

import "testing"

func TestJSONEndsOnCycles(t *testing.T) {
	h := New(NewAtoms())
	tail, inner := h.NewVar(), h.NewVar()
	shared := h.Struct(h.Atom("g"), h.NewVar())
	f := h.Struct(h.Atom("f"), inner, shared, shared)
	ring := h.Cons(f, h.Cons(Integer(2), tail))
	h.Bind(tail.Writer(), ring)
	h.Bind(inner.Writer(), f)
	const g = `{"functor":"g","args":[{"reader":true}]}`
	const want = `{"list":[{"functor":"f","args":[{"cut":true},` + g + `,` + g + `]},2],"tail":{"cut":true}}`
	if got, whole := h.JSON(ring, MaxJSON, nil); got != want || whole {
		t.Errorf("got %s, whole %v; want %s", got, whole, want)
	}
}
