package direct

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// A Recipe turns a frame into what the trees would have in the heap at that point: the goals
// that the function has yet to run, and the terms that it has kept virtual.
type Recipe struct {
	// Inputs are the temps that it reads.
	Inputs []Temp

	words  []Operand
	stores []store
	// gates has the cell on which each gate waits, and the gate's offset.
	gates []store
	// goals is how many there are. Each is linked to the next, from the start of words to last.
	goals, last int
	// results are the values of the function's Outs, as its caller's recipe must have them.
	results []Operand
}

// recipe returns the recipe of the present point. At a call, the callee's own recipe gives
// the values of some variables.
func (b *builder) recipe(goals []goal, awaited ...*term) *Recipe {
	defer b.backTo(b.here())
	for i, v := range awaited {
		b.change(v).value = held(returned+Temp(2*i), Input)
	}
	l, r := &layout{builder: b, base: Top, words: b.words[:0]}, &Recipe{goals: len(goals)}
	for i, g := range goals {
		at := l.reserve(heap.GoalArgs + len(g.args))
		if i > 0 {
			l.words[r.last+heap.GoalLink] = l.offset(at)
		}
		l.words[at], r.last = Operand{instance, heap.Word(tree.GoalHeader(0, g.proc, len(g.args)))}, at
		l.fill(at+heap.GoalArgs, g.args)
	}
	r.gates = l.placeGates()
	for i, v := range b.outputs {
		if b.f.Params[i] == Out {
			r.results = append(r.results, l.place(v))
		} else if v != nil {
			l.fillHole(v)
		}
	}
	b.words, r.words, r.stores = l.words, slices.Clone(l.words), l.stores
	r.listInputs()
	b.work += 1 + len(r.words)
	return r
}

func (r *Recipe) listInputs() {
	inputs := make([]Temp, 0, 64)
	read := func(operands ...Operand) {
		for _, o := range operands {
			if o.Temp >= firstTemp {
				inputs = append(inputs, o.Temp)
			}
		}
	}
	read(r.words...)
	read(r.results...)
	for _, s := range r.stores {
		read(s.cell, s.value)
	}
	slices.Sort(inputs)
	r.Inputs = slices.Clone(slices.Compact(inputs))
}

// HasGoals reports whether the recipe writes any.
func (r *Recipe) HasGoals() bool { return r.goals > 0 }

// A Lone is a recipe that has one goal and no result. If no frame lies under its own, a back end
// can write Words at [Top] and hand the goal to the trees' code by itself.
type Lone struct {
	Proc        int
	Args, Words []Operand
}

// Lone returns r in that form, if it has it.
func (r *Recipe) Lone() (lone Lone, ok bool) {
	const mostWords = 16
	if r.goals != 1 || len(r.results) > 0 || len(r.stores) > 0 || len(r.gates) > 0 {
		return Lone{}, false
	}
	header := heap.Header(r.words[0].K)
	record := heap.GoalArgs + header.Arity()
	if len(r.words) > record+mostWords {
		return Lone{}, false
	}
	words := slices.Clone(r.words[heap.GoalArgs:])
	for i := range words {
		if words[i].Temp == Top {
			words[i].K -= heap.Bytes(record)
		}
	}
	return Lone{header.Proc(), words[:header.Arity()], words[header.Arity():]}, true
}

// An Unwinder follows the recipes of a stack's frames, from the newest.
type Unwinder struct {
	// Values holds the inputs of the next recipe, by temp.
	Values []heap.Word

	heap        *heap.Heap
	first, last heap.Goal
}

// Begin starts on a stack whose goals have the given instance bits.
func (u *Unwinder) Begin(h *heap.Heap, instanceBits heap.Word) {
	u.heap, u.first, u.last, u.Values[instance] = h, 0, 0, instanceBits
}

// Follow writes one frame.
func (u *Unwinder) Follow(r *Recipe) {
	h, values := u.heap, u.Values
	at := h.Alloc(len(r.words))
	values[Top] = at
	block := h.Words[at/heap.WordSize:][:len(r.words)]
	for i, o := range r.words {
		block[i] = values[o.Temp] + o.K
	}
	for _, s := range r.stores {
		h.Set(values[s.cell.Temp]+s.cell.K, values[s.value.Temp]+s.value.K)
	}
	for _, g := range r.gates {
		h.Set(at+g.cell.K, heap.Goal(at+g.value.K).Waiter())
	}
	var results [MaxResults]heap.Word
	for i, o := range r.results {
		results[i] = values[o.Temp] + o.K
	}
	for i := range r.results {
		values[returned+Temp(2*i)] = results[i]
	}

	if r.goals == 0 {
		return
	}
	if u.first == 0 {
		u.first = heap.Goal(at)
	} else {
		h.SetBelow(u.last, heap.Goal(at))
	}
	u.last = heap.Goal(at + heap.Bytes(r.last))
}

// End puts the frames' goals on the heap's stack.
func (u *Unwinder) End() {
	if h := u.heap; u.first != 0 {
		h.SetBelow(u.last, h.Stack)
		h.Stack = u.first
	}
	u.heap = nil
}
