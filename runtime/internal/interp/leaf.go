package interp

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

func (t *translator) leaf(self *procedure, leaf *tree.Leaf) {
	switch leaf.Kind {
	case tree.General:
		t.emit(instruction{op: opGeneral})
	case tree.Suspend:
		in := instruction{op: opSuspend, callee: self, a: leaf.Waits[0]}
		if len(leaf.Waits) > 1 {
			in.leaf = leaf
		}
		t.emit(in)
	case tree.Delegate:
		t.emit(instruction{op: opDelegate, leaf: leaf})
	case tree.Reduce:
		t.block(leaf.Block)
		for _, gate := range leaf.Gates {
			t.emit(instruction{op: opGate, k0: gate})
		}
		for _, b := range leaf.Binds {
			t.bind(b)
		}
		if leaf.Spawns && t.code.mode != schedule.Plain {
			t.emit(instruction{op: opEnqueue, k0: leaf.FirstGoal, k1: leaf.LastGoal})
		}
		t.finish(leaf)
	}
}

// goalWords is the most words that opPutGoal writes.
const goalWords = heap.GoalArgs + 5

func (t *translator) block(block []tree.Operand) {
	for at := 0; at < len(block); {
		rest := block[at:]
		in := instruction{n: int32(at * heap.WordSize)}
		if n := plainGoalPrefix(rest); n > 3 {
			in.op, in.k0, in.g, in.k1, in.f = opPutGoal, rest[0].K, rest[1].Slot, rest[1].K, tree.Slot(n)
			args := []*tree.Slot{&in.a, &in.b, &in.c, &in.d, &in.e}
			for i, arg := range rest[heap.GoalArgs:n] {
				*args[i], in.k2 = arg.Slot, arg.K
			}
			t.emit(in)
			at += n
			continue
		}
		n := min(3, len(rest))
		if next := slices.IndexFunc(rest[1:n], isGoalHeader); next >= 0 {
			n = 1 + next
		}
		in.op = opPut1 + opcode(n-1)
		in.setSources(rest[:n])
		t.emit(in)
		at += n
	}
}

func isGoalHeader(o tree.Operand) bool { return o.Slot == tree.Instance }

// plainGoalPrefix returns how many words of the goal that starts block, if one
// does, opPutGoal can write: only the last of them may be more than a slot.
func plainGoalPrefix(block []tree.Operand) int {
	if !isGoalHeader(block[0]) {
		return 0
	}
	end := min(goalWords, heap.GoalArgs+heap.Header(block[0].K).Arity())
	for n := heap.GoalArgs; n < end; n++ {
		if block[n].K != 0 {
			return n + 1
		}
	}
	return end
}

// setSources makes up to three operands the instruction's a, b and c.
func (in *instruction) setSources(operands []tree.Operand) {
	all := [3]tree.Operand{{Slot: tree.Zero}, {Slot: tree.Zero}, {Slot: tree.Zero}}
	copy(all[:], operands)
	in.a, in.b, in.c = all[0].Slot, all[1].Slot, all[2].Slot
	in.k0, in.k1, in.k2 = all[0].K, all[1].K, all[2].K
}

func (t *translator) bind(b tree.Bind) {
	in := t.last(opPut2)
	switch {
	case b.Link:
		t.emit(instruction{op: opLink, c: b.Value.Slot, d: b.Writer})
	case in != nil:
		in.op, in.c, in.k2, in.d = opPut2Bind, b.Value.Slot, b.Value.K, b.Writer
	default:
		t.emit(instruction{op: opBind, c: b.Value.Slot, k2: b.Value.K, d: b.Writer})
	}
}

func (t *translator) finish(leaf *tree.Leaf) {
	size := int32(len(leaf.Block) * heap.WordSize)
	proceed, tail := opProceed, opTail
	switch {
	case t.code.mode == schedule.DepthFirst:
		proceed, tail = opReturn, opDescend
	case t.code.mode == schedule.Plain && leaf.Spawns:
		proceed = opYield
	}
	if leaf.Tail == tree.NoTail {
		t.emit(instruction{op: proceed, n: size, k0: leaf.FirstGoal, k1: leaf.LastGoal})
		return
	}
	moves := leaf.Moves
	for ; len(moves) > 3; moves = moves[3:] {
		t.emit(move(opMove, moves[:3]))
	}
	in := move(tail, moves)
	in.n, in.callee = size, t.code.procedure(leaf.Tail, leaf.TailArity)
	t.emit(in)
}

// move returns an instruction that makes up to three moves. Those that it does
// not need come last, and overwrite Scratch when nothing needs it any more.
func move(op opcode, moves []tree.Move) instruction {
	in := instruction{op: op, d: tree.Scratch, e: tree.Scratch, f: tree.Scratch}
	targets := []*tree.Slot{&in.d, &in.e, &in.f}
	var sources []tree.Operand
	for i, m := range moves {
		*targets[i], sources = m.To, append(sources, m.From)
	}
	in.setSources(sources)
	return in
}
