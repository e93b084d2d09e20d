package native

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64"
	"glpc/runtime/internal/tree"
)

// textOrder compares two atoms by their prefixes, and asks Go if those are equal.
func (e *emitter) textOrder(s *tree.Step) {
	decided, passed := new(amd64.Label), new(amd64.Label)
	e.Load(rdx, prefixes)
	for _, side := range []struct {
		slot   tree.Slot
		prefix amd64.Reg
	}{{s.A, rax}, {s.B, rcx}} {
		atom := e.use(side.slot, side.prefix)
		e.OpImm(amd64.Cmp, atom, int32(heap.Dot))
		e.JumpIf(amd64.Below, e.proc.general)
		// A prefix has twice the bytes by which one atom's word is above the next.
		e.Lea(side.prefix, amd64.Mem{Base: rdx, Index: atom, Indexed: true, Scale: 1, Disp: -2 * int32(heap.TagAtom)})
	}
	for i := range len(heap.Prefix{}) {
		e.Load(rdx, nth(amd64.At(rax, 0), i))
		e.Op(amd64.Cmp, rdx, nth(amd64.At(rcx, 0), i))
		e.JumpIf(amd64.NotEqual, decided)
	}
	e.Op(amd64.Cmp, rax, rcx)
	e.JumpIf(amd64.NotEqual, e.aside(func() { e.ask(s, passed) }))

	e.Bind(decided)
	e.define(s.D, func(to amd64.Reg) {
		e.LoadImm(to, 0)
		e.LoadImm(rcx, 1)
		e.LoadIf(amd64.Above, to, rcx)
		e.LoadImm(rcx, -1)
		e.LoadIf(amd64.Below, to, rcx)
	})
	e.Bind(passed)
}
