package amd64

import (
	"slices"

	"glpc/runtime/internal/direct"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/native/amd64/asm"
)

// An exit is code that gives up. The checks of one goal share it, unless a temp moves between them.
type exit struct {
	label  *asm.Label
	recipe *direct.Recipe
	seating
}

func (f *function) exit(r *direct.Recipe) *asm.Label {
	last := &f.lastExit
	moved := func(t direct.Temp) bool {
		if s := last.seatOf(t); s != noSeat {
			return f.seated[s] != t
		}
		return slices.Index(f.frame, t) != slices.Index(last.frame, t)
	}
	if last.recipe != r || last.lowered != f.lowered || slices.ContainsFunc(r.Inputs, moved) {
		*last = exit{f.aside(f.later(func() { f.giveUp(r) })), r, f.clone()}
	}
	return last.label
}

// giveUp needs no help from Go if the frame is the only one, and has nothing but a goal.
func (f *function) giveUp(r *direct.Recipe) {
	if lone, ok := r.Lone(); ok && !slices.Contains(f.source.Params, direct.Hole) && f.canHandOver(lone.Proc) {
		deep := new(asm.Label)
		f.Lea(rax, f.frameWord(-2))
		f.Op(asm.Cmp, rax, stackTop)
		f.JumpIf(asm.NotEqual, deep)
		for i, word := range lone.Words {
			f.set(fresh(i), word)
		}
		f.pass(lone.Args, ofPaths())
		if len(lone.Words) > 0 {
			f.OpImm(asm.Add, top, int32(heap.Bytes(len(lone.Words))))
		}
		f.Jump(f.handOver(lone.Proc))
		f.Bind(deep)
	}
	f.pause(native.Site{Reason: native.GaveUp, Recipe: r})
}

// pause returns to Go, which may resume the code with every register as it was. A step has operands.
func (f *function) pause(site native.Site, operands ...direct.Temp) {
	before := f.lowered
	f.lowerTo(max(before, len(f.frame)))
	f.Call(f.pauser)
	site.Operands = f.placesOf(operands)
	f.markSite(site)
	if site.Reason == native.OutOfFuel || site.Reason == native.Asks {
		f.lowerTo(before)
	}
}

// markSite completes the site of the call that has just been emitted.
func (f *function) markSite(site native.Site) {
	site.Offset, site.Inputs, site.Caller = f.Here(), f.placesOf(site.Recipe.Inputs), int32(f.lowered+1)
	f.calls.Sites = append(f.calls.Sites, &site)
}

func (f *function) placesOf(temps []direct.Temp) []int32 {
	places := make([]int32, len(temps))
	for i, t := range temps {
		places[i] = f.placeOf(t)
	}
	return places
}

// placeOf says where Go finds a temp, in words from the address that a call from here leaves.
func (f *function) placeOf(t direct.Temp) int32 {
	if t == direct.Zero {
		return 0
	}
	if s := f.seatOf(t); s != noSeat {
		return int32(savedSeat(s))
	}
	return int32(f.lowered - slices.Index(f.frame, t))
}

// savedSeat says where a pause keeps a seat, in words from the address of its site.
func savedSeat(s seat) int { return -1 - int(s) }
