package tree

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// maxExcept is the most keys that one test rules out.
const maxExcept = 128

// placeKeys holds the constants and functors that a procedure's heads have at
// one place, and the same for the places below it.
type placeKeys struct {
	order []heap.Word
	below map[heap.Word][]placeKeys
}

func (k *placeKeys) add(t *program.Term) {
	if t.Kind != program.Atomic && t.Kind != program.Compound {
		return
	}
	below, ok := k.below[t.Word]
	if !ok {
		if k.below == nil {
			k.below = map[heap.Word][]placeKeys{}
		}
		below = make([]placeKeys, len(t.Args))
		k.order, k.below[t.Word] = append(k.order, t.Word), below
	}
	for i := range t.Args {
		below[i].add(&t.Args[i])
	}
}

func (t *Tree) argumentKeys() []placeKeys {
	if t.keys == nil {
		t.keys = make([]placeKeys, t.Arity)
		for i := range t.procedure.Clauses {
			if c := &t.procedure.Clauses[i]; c.Size <= maxClauseSize {
				for arg := range c.Head {
					t.keys[arg].add(&c.Head[arg])
				}
			}
		}
	}
	return t.keys
}

// A place is a part of the goal, and what the path has found out about it.
type place struct {
	slot  Slot
	term  heap.Word // what this goal has there, dereferenced
	keys  *placeKeys
	parts []*place

	// How much the path has tested, each level implying those before it.
	tested  testLevel
	checked map[Op]bool
}

type testLevel uint8

const (
	untested    testLevel = iota
	testedKnown           // whether it is a reader, a writer or neither
	testedKind
	testedKey
)

// kindTest returns the one kind test that w passes.
func (x *explorer) kindTest(w heap.Word) Op {
	switch {
	case x.heap.IsBox(w, heap.BoxReal):
		return IsReal
	case x.heap.IsBox(w, heap.BoxInt):
		return IsBigInt
	}
	return [...]Op{
		heap.TagInt: IsInt, heap.TagReader: IsReader, heap.TagWriter: IsWriter, heap.TagList: IsList,
		heap.TagStruct: IsStruct, heap.TagAtom: IsAtom, heap.TagBox: IsBox,
	}[w.Tag()]
}

// known makes the path test whether p is a variable, and returns IsReader,
// IsWriter or IsKnown.
func (x *explorer) known(p *place) Op {
	if p.term.IsVar() {
		return x.kind(p)
	}
	if p.tested < testedKnown {
		p.tested = testedKnown
		x.emit(Action{Op: IsKnown, A: p.slot})
	}
	return IsKnown
}

// kind makes the path test p's kind, and returns that test.
func (x *explorer) kind(p *place) Op {
	op := x.kindTest(p.term)
	if p.tested >= testedKind {
		return op
	}
	p.tested = testedKey
	switch op {
	case IsList:
		p.parts = []*place{x.newPart(p, 0), x.newPart(p, 1)}
		x.emit(Action{Op: op, A: p.slot, B: p.parts[0].slot, D: p.parts[1].slot})
		return op
	case IsReal, IsBigInt, IsBox:
		x.emit(Action{Op: op, A: p.slot, K: x.heap.At(p.term)})
		return op
	case IsInt, IsAtom, IsStruct:
		p.tested = testedKind
	default: // a variable
	}
	x.emit(Action{Op: op, A: p.slot})
	return op
}

// key makes the path test which of the procedure's constants and functors p
// has, if any. It returns p's kind, and its key if it is one of those.
func (x *explorer) key(p *place) (kind Op, key heap.Word, listed bool) {
	kind = x.kindTest(p.term)
	key = p.term
	if key.IsCompound() {
		key = x.heap.FunctorOf(key)
	}
	_, listed = p.keys.below[key]
	switch {
	case p.tested == testedKey:
	case kind != IsInt && kind != IsAtom && kind != IsStruct:
		x.kind(p)
	case listed && kind == IsStruct:
		x.emit(Action{Op: IsFunctor, A: p.slot, K: key})
		p.parts = make([]*place, key.Arity())
	case listed:
		x.emit(Action{Op: IsWord, A: p.slot, K: key})
	default:
		x.exclude(p, kind)
	}
	p.tested = testedKey
	return kind, key, listed
}

// exclude tests that p, of the given kind, is none of the procedure's keys.
func (x *explorer) exclude(p *place, kind Op) {
	tag := p.term.Tag()
	if kind == IsStruct {
		tag = heap.TagMark
	}
	var except []heap.Word
	for _, key := range p.keys.order {
		if key.Tag() == tag && key != program.Cell {
			except = append(except, key)
			if len(except) > maxExcept {
				x.stuck = true
				return
			}
		}
	}
	if len(except) > 0 || p.tested < testedKind {
		x.emit(Action{Op: kind, A: p.slot})
		if !x.stuck {
			step := &x.steps[len(x.steps)-1]
			step.Except, step.KindKnown = except, p.tested == testedKind
		}
	}
}

// part returns argument i of p, whose key has been tested.
func (x *explorer) part(p *place, i int) *place {
	if p.parts[i] == nil {
		p.parts[i] = x.newPart(p, i)
		x.emit(Action{Op: Field, A: p.slot, D: p.parts[i].slot, K: heap.Word(1+i)*heap.WordSize - heap.TagStruct})
	}
	return p.parts[i]
}

func (x *explorer) newPart(p *place, i int) *place {
	part := &place{slot: x.newSlot(), term: x.heap.Arg(p.term, i), keys: &placeKeys{}}
	if below := p.keys.below[x.heap.FunctorOf(p.term)]; below != nil {
		part.keys = &below[i]
	}
	return part
}

// check makes the path check p with NotWriter or Ground, unless its tests
// have settled the matter.
func (x *explorer) check(op Op, p *place) {
	atomic := p.tested >= testedKind && !p.term.IsCompound() && !p.term.IsVar() && x.kindTest(p.term) != IsBox
	settled := atomic || op == NotWriter && p.tested > untested && p.term.Tag() != heap.TagWriter
	if settled || p.checked[op] {
		return
	}
	if p.checked == nil {
		p.checked = map[Op]bool{}
	}
	p.checked[op] = true
	x.emit(Action{Op: op, A: p.slot})
}
