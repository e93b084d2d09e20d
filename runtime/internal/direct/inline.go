package direct

import (
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

const (
	// smallGoal is the size of the largest goal that is compiled in line: its instructions, and the words of its leaves.
	smallGoal = 48
	// largeFunction is the size, in instructions, from which a function takes no more goals in line.
	largeFunction = 400
	deepestInline = 4
	// mostOutcomes is how many times the later goals may be compiled so that a structure stays virtual.
	mostOutcomes = 3
)

// A preview is what a goal would come to in line.
type preview struct {
	size, outcomes int
	recurs         bool
}

// isWorthInlining decides for the first of some goals. Blocks never join, so the others are
// compiled once for each way in which it reduces.
func (b *builder) isWorthInlining(goals []goal) bool {
	switch p, may := b.mayInline(goals[0]); {
	case !may:
		return false
	case p.outcomes <= 1 || len(goals) == 1:
		return true
	default:
		return p.outcomes <= mostOutcomes && slices.ContainsFunc(goals[0].args, isVirtualStructure)
	}
}

// mayInline reports whether g is small, and no loop.
func (b *builder) mayInline(g goal) (p preview, may bool) {
	depth := 0
	for above := g.parent; above != nil; above = above.parent {
		if depth++; above.proc == g.proc || depth > deepestInline {
			return p, false
		}
	}
	if b.size > largeFunction {
		return p, false
	}
	p = b.preview(g)
	return p, !p.recurs && p.size <= smallGoal
}

func isVirtualStructure(t *term) bool {
	t = t.resolved()
	return !t.placed && t.tags == only(heap.TagStruct)
}

func (b *builder) preview(g goal) (p preview) {
	before, size, temps := b.here(), b.size, b.f.Temps
	b.block, b.start = nil, len(b.code)
	a := b.newAttempt(g, nil)
	a.atLeaf = func(path *tree.Path) {
		b.code = b.code[:b.start]
		p.outcomes++
		p.size += len(path.Leaf.Block)
		p.recurs = p.recurs || calls(&path.Leaf, g.proc)
	}
	a.start(b.tree(g.proc))
	p.size += b.size - size
	b.backTo(before)
	b.size, b.f.Temps = size, temps
	return p
}

func calls(leaf *tree.Leaf, proc int) bool {
	return leaf.Tail == proc || slices.ContainsFunc(leaf.Block, func(word tree.Operand) bool {
		return word.Slot == tree.Instance && heap.Header(word.K).Proc() == proc
	})
}
