package amd64

import (
	"glpc/runtime/internal/direct"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/tree"
)

// A unit emits the functions of a [direct.Program], and the ways between them and the paths.
type unit struct {
	*emitter
	calls     native.Calls
	entries   map[*direct.Function]*asm.Label
	handOvers map[int]*asm.Label
	pauser    *asm.Label
	life      lifetimes // of the function in hand
}

// bytesPerWork is a guess at the size of the code.
const bytesPerWork = 6

func (c *compiler) CompileCalls(origin int, p *direct.Program) native.Calls {
	u := &unit{emitter: c.emitter(origin), entries: map[*direct.Function]*asm.Label{}, handOvers: map[int]*asm.Label{}}
	u.calls.Parts = []native.Part{{Offset: origin, Proc: tree.NoTail}}
	u.Code = make([]byte, 0, p.Work*bytesPerWork)
	u.emitPauser()
	for _, root := range p.Roots {
		u.ramp(root)
	}
	for _, f := range p.Functions {
		u.function(f)
	}
	u.calls.Code = u.Code
	return u.calls
}

func (u *unit) entry(f *direct.Function) *asm.Label {
	if u.entries[f] == nil {
		u.entries[f] = new(asm.Label)
	}
	return u.entries[f]
}

// emitPauser emits the subroutine that returns to Go, and the routine by which that returns in turn.
func (u *unit) emitPauser() {
	saved := func(s seat) asm.Mem { return nth(asm.At(asm.RSP, 0), savedSeat(s)) }
	u.pauser = u.Mark()
	for s := range seat(seats) {
		if s < wordSeats {
			u.Store(saved(s), s.word())
		} else {
			u.StoreBits(saved(s), s.real())
		}
	}
	u.Store(home(tree.Top), top)
	u.Store(storedFuel, fuel)
	u.Store(pausedAt, asm.RSP)
	u.Load(asm.RSP, goStack)
	u.LoadImm(rdx, int64(native.AtSite))
	u.Return()

	u.calls.Resume = u.Here()
	u.Store(goStack, asm.RSP)
	u.Load(asm.RSP, pausedAt)
	u.Load(fuel, storedFuel)
	u.Load(top, home(tree.Top))
	for s := range seat(seats) {
		if s < wordSeats {
			u.Load(s.word(), saved(s))
		} else {
			u.LoadBits(s.real(), saved(s))
		}
	}
	u.Return()
}

// ramp emits the way from the start of a procedure's paths to its root, and on to the next goal.
func (u *unit) ramp(root *direct.Function) {
	p := u.code.procs[root.Proc]
	u.calls.Ramps = append(u.calls.Ramps, rampTo(p.entry.Offset, u.Mark()))
	// The machine may ask for one reduction without the means for it, which only a path does.
	u.unlessAble(p.body)
	u.Store(home(tree.Stack), stack)
	for i := len(slotRegisters); i < min(p.arity, wordSeats); i++ {
		u.Load(seat(i).word(), home(tree.Slot(i)))
	}
	u.StoreImm(rootNumber, int32(len(u.calls.Ramps)-1))
	u.Store(rootFuel, fuel)
	u.Store(goStack, asm.RSP)
	u.Load(asm.RSP, stackTop)
	u.Call(u.entry(root))
	u.calls.Sites = append(u.calls.Sites, &native.Site{Offset: u.Here()})
	u.leaveStack(native.EntryCost)
	u.nextGoal()
}

func rampTo(at int, to *asm.Label) native.Ramp {
	open, shut := asm.Assembler{Origin: at}, asm.Assembler{Origin: at}
	open.Jump(to)
	shut.SpaceForJump()
	return native.Ramp{Open: native.Patch{At: at, Bytes: open.Code}, Shut: native.Patch{At: at, Bytes: shut.Code}}
}

// unlessAble goes to a label if the fuel has run out or the heap is full.
func (u *unit) unlessAble(to *asm.Label) {
	u.Test(fuel, fuel)
	u.JumpIf(asm.AtMost, to)
	u.Op(asm.Cmp, top, limit)
	u.JumpIf(asm.Above, to)
}

// leaveStack gives the paths back their registers, and scores the ramp.
func (u *unit) leaveStack(cost int32) {
	u.Load(asm.RSP, goStack)
	u.Load(stack, home(tree.Stack))
	u.Load(rax, rootFuel)
	u.Op(asm.Sub, rax, fuel)
	u.OpImm(asm.Sub, rax, cost)
	u.Load(rcx, scores)
	u.Load(rdx, rootNumber)
	u.OpTo(asm.Add, asm.Element(rcx, rdx, 0), rax)
}

func (u *unit) canHandOver(proc int) bool {
	p := u.code.procs[proc]
	return p != nil && p.body != nil && p.arity <= tree.MaxArity
}

// handOver returns the way to the paths of a procedure, for a goal whose arguments are in the slots.
func (u *unit) handOver(proc int) *asm.Label {
	if u.handOvers[proc] == nil {
		p := u.code.procs[proc]
		u.handOvers[proc] = u.aside(func() {
			u.leaveStack(native.EntryCost + native.HandOverCost)
			u.unlessAble(p.paused)
			u.Jump(p.body)
		})
	}
	return u.handOvers[proc]
}
