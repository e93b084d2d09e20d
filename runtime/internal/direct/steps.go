package direct

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
	"glpc/runtime/internal/tree"
)

// perform compiles a step that is no test. It reports false if the goal is sure to give up there.
func (a *attempt) perform(s *tree.Step) bool {
	switch s.Op {
	case tree.NotWriter:
		return a.requireInput(a.slot(s.A))
	case tree.Ground:
		return a.requireGround(a.slot(s.A))
	case tree.Apart:
		a.requireApart(a.slot(s.A), a.slot(s.B))
	case tree.CanLink, tree.Room, tree.Tally: // these are for commit, which has its own checks
	case tree.Field:
		t := a.slot(s.A)
		a.set(s.D, a.part(t, int((s.K+t.tags.tag())/heap.WordSize)-1, s.K))
	case tree.Load:
		a.set(s.D, constant(s.K))
	case tree.Unbox:
		return a.unbox(s)
	case tree.Add, tree.Sub, tree.Abs, tree.WideAdd, tree.WideSub, tree.WideMul, tree.WideDiv, tree.WideMod:
		a.integers(s)
	case tree.ToReal:
		a.set(s.D, bare(a.compute(s.Action, a.inTemp(a.slot(s.A).word), Operand{}, true)))
	case tree.RealAdd, tree.RealSub, tree.RealMul, tree.RealDiv, tree.RealSqrt:
		a.reals(s)
	case tree.Function:
		a.function(s)
	case tree.TextOrder, tree.TermOrder, tree.Same, tree.WidePow:
		x, y := a.inTemp(a.wordOf(a.slot(s.A), a.exit)), a.inTemp(a.wordOf(a.slot(s.B), a.exit))
		a.set(s.D, bare(a.compute(s.Action, x, y, false)))
	default:
		return false
	}
	return true
}

// part returns argument i of a structure or a list cell, or the content of a box. It lies k
// bytes past where t points.
func (a *attempt) part(t *term, i int, k heap.Word) *term {
	if t.parts != nil {
		return t.parts[i]
	}
	part := a.define(Instruction{Op: Load, A: t.word.plus(k)}, false)
	switch {
	case t.tags == only(heap.TagBox):
		return bare(part)
	case t.ground:
		return held(part, Ground)
	}
	return held(part, Any)
}

func (a *attempt) head(list *term) *term { return a.part(list, 0, -list.tags.tag()) }

func (a *attempt) tail(list *term) *term {
	k := heap.WordSize - heap.TagList
	if list.parts != nil || list.ground {
		return a.part(list, 1, k)
	}
	return held(a.define(Instruction{Op: LoadTail, A: list.word.plus(k)}, false), Any)
}

func (a *attempt) requireInput(t *term) bool {
	if t.tags&writerTag != 0 && t.tags != writerTag {
		a.require(HasTag, t.word, tree.Unequal, Operand{K: heap.TagWriter}, a.exit)
		a.change(t).tags &^= writerTag
	}
	return t.tags != writerTag
}

func (a *attempt) requireGround(t *term) bool {
	switch t = t.resolved(); {
	case a.isGround(t):
		return true
	case t.tags == writerTag || t.isOpen():
		return false
	case !t.placed:
		return !slices.ContainsFunc(t.parts, func(part *term) bool { return !a.requireGround(part) })
	}
	step := &tree.Step{Action: tree.Action{Op: tree.Ground, A: SlotA}}
	a.emit(Instruction{Op: Compute, Step: step, A: a.inTemp(t.word), Exit: a.exit})
	a.change(t).ground = true
	t.tags &^= writerTag
	return true
}

// requireApart has nothing to check of a virtual variable, since placeLoops has seen to those.
func (a *attempt) requireApart(reader, writer *term) {
	if reader.placed && writer.opens() == nil {
		other := a.wordOf(writer, a.exit).plus(heap.TagReader).plus(-writer.tags.tag())
		a.require(Compare, a.inTemp(reader.word), tree.Unequal, a.inTemp(other), a.exit)
	}
}

// compute emits an action on x and y, of which only y may be a constant, and returns its result.
func (a *attempt) compute(action tree.Action, x, y Operand, isReal bool) Temp {
	action.A, action.B, action.D = SlotA, SlotB, SlotD
	if y.Temp == Zero {
		action.B = tree.Zero
	}
	return a.define(Instruction{Op: Compute, Step: &tree.Step{Action: action}, A: x, B: Operand{Temp: y.Temp}, Exit: a.exit}, isReal)
}

func (a *attempt) integers(s *tree.Step) {
	action, y := s.Action, Operand{}
	if s.Op != tree.Abs {
		y = a.second(s)
	}
	if y.Temp == Zero {
		action.K, action.ShiftB = heap.Word(int64(y.K)>>s.ShiftB), 0
	}
	result := a.compute(action, a.inTemp(a.slot(s.A).word), y, false)
	if s.Tag || s.Op == tree.Add || s.Op == tree.Sub || s.Op == tree.Abs {
		a.set(s.D, held(result, Int))
	} else {
		a.set(s.D, bare(result))
	}
}

// realIn returns the temp of a bare real, or of a box that isUnboxed.
func (b *builder) realIn(t *term) Operand {
	switch t = t.resolved(); {
	case t.real != Zero:
		return Operand{Temp: t.real}
	case t.parts != nil:
		return b.realIn(t.parts[0])
	case t.isConstant():
		return Operand{Temp: b.define(Instruction{Op: Move, A: t.word}, true)}
	}
	return t.word
}

func (a *attempt) unbox(s *tree.Step) bool {
	t := a.slot(s.A)
	if !t.isUnboxed() {
		if t.parts != nil {
			return false // the constant NaN
		}
		a.change(t).real = a.define(Instruction{Op: Load, A: t.word.plus(heap.WordSize - heap.TagBox)}, true)
		a.doubt(t.real)
	}
	a.set(s.D, bare(a.realIn(t).Temp))
	return true
}

// reals leaves out the check for NaN, which an operand that is one would hand on to the result.
func (a *attempt) reals(s *tree.Step) {
	x, y := a.realIn(a.slot(s.A)), Operand{}
	if s.Op != tree.RealSqrt {
		y = a.realIn(a.slot(s.B))
	}
	result := a.compute(s.Action, x, y, true)
	a.clearDoubt(x.Temp, y.Temp)
	a.doubt(result)
	a.set(s.D, bare(result))
}

func (a *attempt) function(s *tree.Step) {
	a.requireNumbers()
	x, y := a.realIn(a.slot(s.A)), Operand{}
	if s.B != tree.Zero {
		y = a.realIn(a.slot(s.B))
	}
	a.set(s.D, bare(a.compute(s.Action, x, y, !number.Op(s.K).Rounds())))
}

func (a *attempt) doubt(t Temp) { a.doubtful = append(slices.Clip(a.doubtful), t) }

// clearDoubt is for an instruction that shows whether x or y is NaN. It reports whether one might be.
func (a *attempt) clearDoubt(x, y Temp) bool {
	before := len(a.doubtful)
	a.doubtful = slices.DeleteFunc(slices.Clone(a.doubtful), func(t Temp) bool { return t == x || t == y })
	return len(a.doubtful) < before
}

func (a *attempt) requireNumbers() {
	for _, t := range a.doubtful {
		a.emit(Instruction{Op: IsNumber, A: Operand{Temp: t}, Exit: a.exit})
	}
	a.doubtful = nil
}
