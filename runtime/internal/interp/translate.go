package interp

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// A translator makes the instructions of one path.
type translator struct {
	code  *Code
	out   []instruction
	tests []test
}

// A test says which jump of which instruction is taken when a step fails.
type test struct {
	step   *tree.Step
	at     int
	second bool
}

func (c *Code) translate(self *procedure, proc int, path *tree.Path) *instruction {
	t := translator{code: c}
	for i := range path.Steps {
		if step := &path.Steps[i]; !step.Sure && !t.fuse(step) {
			t.step(step)
		}
	}
	t.leaf(self, &path.Leaf)

	for i := range t.out {
		t.out[i].proc = int32(proc)
	}
	for _, test := range t.tests {
		miss := &t.out[test.at].miss
		if test.second {
			miss = &t.out[test.at].miss2
		}
		c.misses[test.step] = append(c.misses[test.step], miss)
	}
	return &t.out[0]
}

func (t *translator) emit(in instruction) { t.out = append(t.out, in) }

func (t *translator) emitTest(step *tree.Step, in instruction) {
	t.tests = append(t.tests, test{step: step, at: len(t.out)})
	t.emit(in)
}

// last returns the latest instruction, if it has the given opcode.
func (t *translator) last(op opcode) *instruction {
	if n := len(t.out); n > 0 && t.out[n-1].op == op {
		return &t.out[n-1]
	}
	return nil
}

// fill puts slot in the first of the fields that is unused.
func fill(slot tree.Slot, fields ...*tree.Slot) bool {
	for _, field := range fields {
		if *field == tree.Zero {
			*field = slot
			return true
		}
	}
	return false
}

// fuse tries to add step to the latest instruction.
func (t *translator) fuse(step *tree.Step) bool {
	switch step.Op {
	case tree.IsInt:
		if in := t.last(opIsInt); in != nil && len(step.Except) == 0 {
			in.op, in.b = opIsInt2, step.A
			t.tests = append(t.tests, test{step: step, at: len(t.out) - 1, second: true})
			return true
		}
	case tree.NotWriter:
		for _, op := range []opcode{opIsWriter, opNotWriters} {
			if in := t.last(op); in != nil {
				return fill(step.A, &in.b, &in.c, &in.d)
			}
		}
	case tree.Apart:
		in := t.last(opApart)
		if in != nil && in.c == tree.Zero && in.b == step.A {
			in.a, in.b = in.b, in.a
		}
		return in != nil && (in.a == step.B && fill(step.A, &in.c, &in.d) || in.a == step.A && fill(step.B, &in.c, &in.d))
	case tree.Ground:
		if in := t.last(opIsKnown); in != nil && in.a == step.A {
			in.op, in.step = opIsGround, step
			return true
		}
	case tree.Field:
		in := t.last(opIsFunctor)
		if in != nil && in.a == step.A && in.n < 3 && step.K+heap.TagStruct == heap.Bytes(1+int(in.n)) {
			in.n++
			return fill(step.D, &in.b, &in.c, &in.d)
		}
	default:
	}
	return false
}

var plainOpcodes = map[tree.Op]opcode{
	tree.IsInt: opIsInt, tree.IsReal: opIsBox, tree.IsBigInt: opIsBox, tree.IsBox: opIsBox, tree.IsReader: opIsReader,
	tree.IsWriter: opIsWriter, tree.IsKnown: opIsKnown, tree.IsWord: opIsWord, tree.IsFunctor: opIsFunctor,
	tree.NotWriter: opNotWriters, tree.Ground: opGround, tree.Room: opRoom, tree.Tally: opTally,
}

var computingOpcodes = map[tree.Op]opcode{
	tree.CanLink: opCanLink, tree.Field: opField, tree.Add: opAdd, tree.Sub: opSub, tree.Abs: opAbs,
	tree.WideAdd: opWideAdd, tree.WideSub: opWideSub, tree.WideMul: opWideMul, tree.WideDiv: opWideDiv, tree.WideMod: opWideMod,
	tree.Unbox: opUnbox, tree.ToReal: opToReal, tree.RealSqrt: opRealSqrt,
	tree.RealAdd: opRealAdd, tree.RealSub: opRealSub, tree.RealMul: opRealMul, tree.RealDiv: opRealDiv,
}

func (t *translator) step(s *tree.Step) {
	in := instruction{a: s.A, b: tree.Zero, c: tree.Zero, d: tree.Zero, k0: s.K, step: s}
	switch s.Op {
	case tree.IsAtom:
		in.op, in.k0 = opIsTagged, heap.TagAtom
	case tree.IsStruct:
		in.op, in.k0 = opIsTagged, heap.TagStruct
	case tree.IsList:
		in.op, in.b, in.c = opIsList, s.B, s.D
	case tree.Compare:
		in = comparison(s)
	case tree.CompareReals:
		in.op, in.b, in.n = opCompareReals, s.B, int32(s.Cond)
	case tree.Apart:
		in.op, in.a, in.b = opApart, s.B, s.A
	case tree.Load:
		in.op, in.a, in.c = opAdd, tree.Zero, s.D
	default:
		in.setOpcode(s)
	}
	if !s.Op.IsTest() {
		t.emit(in)
		return
	}
	if !s.KindKnown {
		t.emitTest(s, in)
	}
	for _, key := range s.Except {
		not := instruction{op: opNotWord, a: s.A, k0: key}
		if s.Op == tree.IsStruct {
			not.op = opNotFunctor
		}
		t.emitTest(s, not)
	}
}

// setOpcode finishes the instruction of a step that needs no more than its slots.
func (in *instruction) setOpcode(s *tree.Step) {
	plain, isPlain := plainOpcodes[s.Op]
	computing, computes := computingOpcodes[s.Op]
	switch {
	case isPlain:
		in.op = plain
	case computes:
		in.op, in.b, in.c = computing, s.B, s.D
		in.d, in.e = tree.Slot(s.ShiftA), tree.Slot(s.ShiftB)
		if s.Tag {
			in.f = heap.TagBits
		}
	case s.Op.Class() == tree.Question:
		in.op = opAnswer
	default:
		in.op = opGeneral
	}
}

func comparison(s *tree.Step) instruction {
	in, cond := instruction{a: s.A, b: s.B, k1: s.K}, s.Cond
	if cond == tree.Greater || cond == tree.AtLeast {
		in, cond = instruction{a: s.B, k0: s.K, b: s.A}, cond.Swapped()
	}
	in.op = map[tree.Cond]opcode{tree.Less: opLess, tree.AtMost: opAtMost, tree.Equal: opEqual, tree.Unequal: opUnequal}[cond]
	return in
}
