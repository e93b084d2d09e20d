package agent

import (
	"fmt"

	"glpc/internal/spelling"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/heap"
)

// Whatever comes from outside is checked before it is assigned, if the program has declared its
// type. Every link, channel and question has the type of the position at which the program holds its
// other end, and a term that crosses hands its type down to the variables in it. Given
//
//	Request ::= get(String, Integer?).
//
// when [get(tea, _w(p,2)) | _r(p,3)] goes out at Stream(Request), the link _w(p,2) is left with the
// type Integer, and _r(p,3) with Stream(Request). So nothing about types is ever sent, and an
// agent trusts only its own declarations. docs/door.md has the rules.

// door is what an agent needs for that, besides the types of its links, channels and questions.
type door struct {
	// installed is false only while a journal of the first release is replayed, whose apps had no types.
	installed bool
	unchecked bool
	input     *fit.Type // of the rest of the network input
	outlets   []outlet
	matcher   fit.Matcher
}

// UncheckedPeers lets in, from now on, what does not fit its type: from peers, and from the person
// but for the program's own input. Types are still handed down, so the checks can be taken up again.
func (a *Agent) UncheckedPeers(unchecked bool) { a.door.unchecked, a.door.installed = unchecked, true }

// typeArrivals gives the names in a term that has just been decoded their types, and
// reports whether the term fits t.
func (a *Agent) typeArrivals(term heap.Word, t *fit.Type) bool {
	fits := a.door.matcher.Tree(a.heap, term, t)
	ends := a.door.matcher.Ends // in the order of a.arrived
	for i := range a.arrived {
		if len(ends) > 0 && ends[0].Term == a.arrived[i].variable {
			a.arrived[i].typ, ends = ends[0].Type.OfEnd(ends[0].Term), ends[1:]
		}
	}
	return fits
}

// admit is typeArrivals for a peer's term, and returns why that must be refused.
func (a *Agent) admit(term heap.Word, t *fit.Type) error {
	if t == nil {
		return nil
	}
	fits := a.typeArrivals(term, t)
	switch {
	case a.door.unchecked:
		return nil
	case !fits:
		return a.door.matcher.Err(a.heap)
	}
	for i := range a.arrived {
		if v := &a.arrived[i]; v.typ != nil && v.name.Agent == a.name {
			if err := a.admitHome(v); err != nil {
				return err
			}
		}
	}
	return nil
}

// admitHome checks a name that comes home. Its link will be a local pair, with no door on it, so
// the type of the writer must fit that of the reader, as in a clause.
func (a *Agent) admitHome(v *arrival) error {
	l := a.links.named(v.name)
	if l == nil || l.typ == nil {
		return nil
	}
	written, read := v.typ, l.typ
	if v.name.Reader {
		written, read = read, written
	}
	if fit.Within(a.heap, written, read) {
		return nil
	}
	return fmt.Errorf("%s comes home with a writer of type %s, but its reader must fit %s", a.nameText(v.name), spelling.Inert(written.Name), spelling.Inert(read.Name))
}

// checkOwn returns why a term that names no link does not fit t.
func (a *Agent) checkOwn(term heap.Word, t *fit.Type) error {
	if t == nil || a.door.matcher.Graph(a.heap, term, t) {
		return nil
	}
	return a.door.matcher.Err(a.heap)
}

// checkElement is checkOwn for the next element of a stream. It also returns the type of the rest.
func (a *Agent) checkElement(element heap.Word, stream *fit.Type) (rest *fit.Type, err error) {
	t, rest, ok := stream.Cell()
	if !ok {
		return nil, errNoElements(stream)
	}
	return rest, a.checkOwn(element, t)
}

func errNoElements(stream *fit.Type) error {
	return fmt.Errorf("the stream is of type %s, which has no elements", spelling.Inert(stream.Name))
}

// typesOfEnds returns the types of the variables in a term that stands at t. ofEnd is
// [fit.Type.OfEnd] if the term is a goal's, and [fit.Type.OfSent] if a goal has produced it.
func (a *Agent) typesOfEnds(term heap.Word, t *fit.Type, ofEnd func(*fit.Type, heap.Word) *fit.Type) map[heap.Word]*fit.Type {
	a.door.matcher.Graph(a.heap, term, t)
	found := map[heap.Word]*fit.Type{}
	for _, end := range a.door.matcher.Ends {
		found[end.Term] = ofEnd(end.Type, end.Term)
	}
	return found
}

// An outlet follows a stream of declared type that the library's send_to_net/1 reads, as NetOut is
// in the default goal. That procedure takes any type, so its kernel is told none. But it sends the
// stream's own terms, by which they are told from the cold calls of other goals.
type outlet struct {
	unsent heap.Pin
	typ    *fit.Type
}

const (
	// mostOutlets bounds the search that each cold call makes.
	mostOutlets = 64
	// outletWindow is how many of an outlet's calls one of them may overtake.
	outletWindow = 32
)

// typeOfCall returns the type of a cold call that is being sent, or nil if it is from no outlet.
func (a *Agent) typeOfCall(call heap.Word) *fit.Type {
	content, ok := a.contentOf(call)
	if !ok {
		return nil
	}
	for i := range a.door.outlets {
		o := &a.door.outlets[i]
		stream, t := a.heap.Deref(a.heap.Pinned(o.unsent)), o.typ
		for passed := 0; passed < outletWindow && stream.Tag() == heap.TagList; passed++ {
			next, ok := a.contentOf(a.heap.Arg(stream, 0))
			element, rest, _ := t.Cell()
			stream, t = a.heap.Arg(stream, 1), rest
			// Constants cannot be told apart so, and need not be: they hold no variable.
			isSame := next == content
			if a.heap.IsConstant(next) {
				isSame = passed == 0 && a.heap.IsConstant(content)
			}
			if ok && isSame {
				a.heap.Repin(o.unsent, stream)
				o.typ = t
				return element
			}
		}
	}
	return nil
}

// contentOf returns T, if call is like msg(Peer, T).
func (a *Agent) contentOf(call heap.Word) (content heap.Word, ok bool) {
	if call.Tag() != heap.TagStruct || a.heap.At(call).Arity() != 2 {
		return heap.Nil, false
	}
	return a.heap.Arg(call, 1), true
}
