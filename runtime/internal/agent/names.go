package agent

import (
	"glpc/internal/wire"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/kernel"
)

// A program sees a global name as '_r'(Agent, Index) or '_w'(Agent, Index), or,
// if its root library says so, with an epoch before the index. Our links have no
// epochs, so that is always 0.

// noLink is an index that no link and no serializer has.
const noLink = -1

// nameTerm returns a global name as the program sees it.
func (a *Agent) nameTerm(name wire.Name) heap.Word {
	functor, anchor, index := a.heap.Atom(nameFunctor(name.Reader)), a.heap.Atom(a.spell(name.Agent)), heap.Integer(name.Index)
	if a.root.Module.File().Body.NamesHaveEpochs() {
		return a.heap.Struct(functor, anchor, heap.Integer(0), index)
	}
	return a.heap.Struct(functor, anchor, index)
}

func nameFunctor(reader bool) string {
	if reader {
		return "_r"
	}
	return "_w"
}

// termName is the inverse of nameTerm. It takes either form from any program.
func (a *Agent) termName(w heap.Word) (wire.Name, error) {
	f, args := a.takeApart(w)
	name := wire.Name{Reader: f.name == "_r"}
	if f.name != nameFunctor(name.Reader) || f.arity != 2 && f.arity != 3 ||
		!args[0].IsString() || args[1].Tag() != heap.TagInt || args[f.arity-1].Tag() != heap.TagInt {
		return name, kernel.Expected(a.heap, "a global name", w)
	}
	name.Agent, _ = a.network.Identify(a.heap.Text(args[0]))
	name.Index = int(args[f.arity-1].Int())
	if f.arity == 3 && args[1].Int() != 0 {
		name.Index = noLink
	}
	return name, nil
}
