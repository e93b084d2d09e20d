package amd64

import (
	"slices"

	"glpc/runtime/internal/direct"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64/asm"
)

// A function emits a [direct.Function], in one pass that chooses the registers as it goes.
type function struct {
	*unit
	source *direct.Function

	// These are about the instruction in hand.
	seating
	span span
	// branches emit the blocks that the present one has left for later.
	branches []func()
	lastExit exit
}

func (u *unit) function(source *direct.Function) {
	f := &function{unit: u, source: source}
	f.life.measure(source)
	f.Align(cacheLine / 2)
	f.calls.Parts = append(f.calls.Parts, native.Part{Offset: f.Here(), Proc: source.Proc, Signature: source.Signature()})
	f.Bind(f.entry(source))
	f.span = f.life.spans[source.Body][0]
	f.receive(source.Args)
	f.block(source.Body)
	f.flush()
}

func (f *function) block(b *direct.Block) {
	for i := range b.Code {
		f.span = f.life.spans[b][i]
		f.instruction(&b.Code[i])
	}
	branches := f.branches
	f.branches = nil
	for _, emit := range slices.Backward(branches) {
		emit()
	}
}

// later returns a function that emits code as if it stood here.
func (f *function) later(emit func()) func() {
	seating, span := f.clone(), f.span
	return func() {
		f.seating, f.span = seating, span
		emit()
	}
}

func (f *function) instruction(in *direct.Instruction) {
	switch in.Op {
	case direct.HasTag, direct.IsKnown, direct.HasWord, direct.Compare, direct.CompareReals:
		f.test(in)
	case direct.IsNumber, direct.HasRoom, direct.MayCall, direct.Spend:
		f.check(in)
	case direct.Follow:
		f.fetch(in.A.Temp)
		f.follow(in.A.Temp, f.Mark())
	case direct.Move, direct.Load, direct.LoadTail:
		if f.life.isLive(in.D, f.span.after()) {
			f.load(in)
		}
	case direct.Compute:
		f.compute(in)
	case direct.Write:
		f.write(in)
	case direct.Store:
		f.set(f.address(in.A), in.B)
	case direct.Suspend:
		f.countGate()
		f.newAge(f.assign(in.D, f.span).word())
	case direct.Wake:
		f.OpImm(asm.Add, wakes, 1)
	case direct.Call:
		f.call(in)
	case direct.Jump, direct.Return:
		f.pass(in.Operands, ofFunctions())
		f.lowerTo(0)
		if in.Op == direct.Jump {
			f.Jump(f.entry(in.Callee))
		} else {
			f.Return()
		}
	case direct.Leave:
		f.giveUp(in.Exit)
	case direct.Trap:
		f.Trap()
	}
}

// address returns the word of the heap at an offset.
func (f *function) address(o direct.Operand) asm.Mem {
	return asm.Indexed(base, f.fetch(o.Temp).word(), int32(o.K))
}

func (f *function) test(in *direct.Instruction) {
	if in.Op == direct.CompareReals {
		x, y := f.fetch(in.A.Temp), f.fetch(in.B.Temp)
		f.CompareReals(x.real(), y.real())
		if in.Exit != nil {
			f.JumpIf(asm.Unordered, f.exit(in.Exit))
		}
		f.JumpIf(ofReals[in.Cond].Not(), f.failure(in, nil))
		return
	}
	subject := f.fetch(in.A.Temp).word()
	again, holds := f.Mark(), signed[in.Cond]
	switch {
	case in.Op == direct.HasTag:
		f.hasTag(subject, in.B.K, rax)
	case in.Op == direct.IsKnown:
		f.isVariable(subject)
		holds = asm.NotEqual
	case in.Op == direct.HasWord:
		f.compareWith(f.address(in.A), in.B.K)
	case in.B.Temp == direct.Zero:
		f.compareWith(subject, in.B.K)
	default:
		f.Op(asm.Cmp, subject, f.where(in.B.Temp))
	}
	f.JumpIf(holds.Not(), f.failure(in, again))
}

// failure returns where a test goes if it fails. One that follows its subject is tried again.
func (f *function) failure(in *direct.Instruction, again *asm.Label) *asm.Label {
	switch {
	case in.Else == nil:
		return f.exit(in.Exit)
	case in.Else.Code[0].Op == direct.Leave && !in.Follows:
		return f.exit(in.Else.Code[0].Exit)
	}
	label := new(asm.Label)
	f.branches = append(f.branches, f.later(func() {
		f.Bind(label)
		if in.Follows {
			f.follow(in.A.Temp, again)
		}
		f.block(in.Else)
	}))
	return label
}

// follow goes to again with the value of t, which has a seat, if t is an assigned reader.
func (f *function) follow(t direct.Temp, again *asm.Label) {
	term, unassigned := f.seatOf(t).word(), new(asm.Label)
	places := []asm.Operand{term}
	if slices.Contains(f.frame, t) {
		places = append(places, f.inFrame(t))
	}
	f.hasTag(term, heap.TagReader, rax)
	f.JumpIf(asm.Equal, f.aside(func() { f.followReader(term, again, unassigned, places...) }))
	f.Bind(unassigned)
}

func (f *function) check(in *direct.Instruction) {
	outOfRoom := func() { f.pause(native.Site{Reason: native.OutOfRoom, Recipe: in.Exit}) }
	switch in.Op {
	case direct.IsNumber:
		x := f.fetch(in.A.Temp).real()
		f.CompareReals(x, x)
		f.JumpIf(asm.Unordered, f.exit(in.Exit))
	case direct.HasRoom:
		end := top
		if in.A.K != 0 {
			end = rax
			f.Lea(end, asm.At(top, int32(in.A.K)))
		}
		f.Op(asm.Cmp, end, limit)
		f.JumpIf(asm.Above, f.aside(f.later(outOfRoom)))
	case direct.MayCall:
		f.Op(asm.Cmp, asm.RSP, stackLimit)
		f.JumpIf(asm.Below, f.aside(f.later(outOfRoom)))
	default:
		again := f.Mark()
		f.OpImm(asm.Sub, fuel, 1)
		f.JumpIf(asm.Less, f.aside(f.later(func() {
			f.OpImm(asm.Add, fuel, 1)
			f.pause(native.Site{Reason: native.OutOfFuel, Recipe: in.Exit})
			f.Jump(again)
		})))
	}
}

func (f *function) load(in *direct.Instruction) {
	switch {
	case in.Op == direct.Move && in.D.IsReal():
		f.LoadImm(rax, int64(in.A.K))
		f.LoadBits(f.assign(in.D, f.span).real(), rax)
	case in.Op == direct.Move:
		f.set(f.assign(in.D, f.span).word(), in.A)
	case in.Op == direct.LoadTail:
		cell := f.fetch(in.A.Temp).word()
		f.loadTail(f.assign(in.D, f.span).word(), cell, int32(in.A.K))
	case in.D.IsReal():
		from := f.address(in.A)
		f.LoadBits(f.assign(in.D, f.span).real(), from)
	default:
		from := f.address(in.A)
		f.Load(f.assign(in.D, f.span.after()).word(), from)
	}
}

func (f *function) write(in *direct.Instruction) {
	f.prefetch(len(in.Operands))
	for i, o := range in.Operands {
		if o.Temp == in.D {
			f.putSum(fresh(i), top, o.K)
		} else {
			f.set(fresh(i), o)
		}
	}
	f.Load(f.assign(in.D, f.span.after()).word(), top)
	f.OpImm(asm.Add, top, int32(heap.Bytes(len(in.Operands))))
}
