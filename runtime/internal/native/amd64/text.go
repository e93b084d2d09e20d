package amd64

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native/amd64/asm"
	"glpc/runtime/internal/tree"
)

// textOrder compares two atoms by their prefixes, and asks Go if those are equal.
func (e *emitter) textOrder(s *tree.Step, passed *asm.Label) {
	decided := new(asm.Label)
	e.Load(rdx, prefixes)
	for _, side := range []struct {
		slot   tree.Slot
		prefix asm.Reg
	}{{s.A, rax}, {s.B, rcx}} {
		atom := e.use(side.slot, side.prefix)
		e.OpImm(asm.Cmp, atom, int32(heap.Dot))
		e.JumpIf(asm.Below, e.general)
		// A prefix has twice the bytes by which one atom's word is above the next.
		e.Lea(side.prefix, asm.Mem{Base: rdx, Index: atom, Indexed: true, Scale: 1, Disp: -2 * int32(heap.TagAtom)})
	}
	for i := range len(heap.Prefix{}) {
		e.Load(rdx, nth(asm.At(rax, 0), i))
		e.Op(asm.Cmp, rdx, nth(asm.At(rcx, 0), i))
		e.JumpIf(asm.NotEqual, decided)
	}
	e.Op(asm.Cmp, rax, rcx)
	e.JumpIf(asm.NotEqual, e.aside(func() { e.ask(s, passed) }))

	e.Bind(decided)
	e.define(s.D, func(to asm.Reg) {
		e.LoadImm(to, 0)
		e.LoadImm(rcx, 1)
		e.LoadIf(asm.Above, to, rcx)
		e.LoadImm(rcx, -1)
		e.LoadIf(asm.Below, to, rcx)
	})
}
