package fit

import "glpc/runtime/internal/heap"

// Within reports whether whatever is produced as sub may be consumed as super. It is the type
// checker's subtyping, but that the two may be of different programs, and that where either says
// nothing of a part, that part passes. The heap is charged for the work.
func Within(h *heap.Heap, sub, super *Type) bool {
	type pair struct{ sub, super *Type }
	assumed := map[pair]bool{}
	for todo := []pair{{sub, super}}; len(todo) > 0; {
		p := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		if p.sub == p.super || p.sub.isBlank() || p.super.isBlank() || assumed[p] {
			continue
		}
		if len(assumed) == mostPairs {
			return false
		}
		assumed[p] = true
		h.Charge(pairSteps + len(p.sub.constants))
		if !p.super.hasLeavesOf(p.sub) {
			return false
		}
		for _, f := range p.sub.functors {
			h.Charge(len(f.args))
			args := p.super.listed(f.name, len(f.args))
			if args == nil && p.super.Holds&unlisted != 0 {
				continue
			}
			if args == nil && p.super.Holds&structures == 0 {
				return false
			}
			for i, arg := range f.args {
				next := pair{arg, p.super} // as in Term
				if args != nil {
					next.super = args[i]
				}
				switch {
				case next.sub.isBlank() || next.super.isBlank():
				case p.sub.flipsTo(next.sub) != p.super.flipsTo(next.super):
					return false
				case p.sub.flipsTo(next.sub): // the value flows the other way
					todo = append(todo, pair{next.super, next.sub})
				default:
					todo = append(todo, next)
				}
			}
		}
	}
	return true
}

const (
	// mostPairs bounds a comparison, which is quadratic in the types.
	mostPairs = 1 << 16
	pairSteps = 16
)

func (t *Type) flipsTo(arg *Type) bool { return t.Consumed != arg.Consumed }

// hasLeavesOf reports whether t has all the alternatives of sub but its functors.
func (t *Type) hasLeavesOf(sub *Type) bool {
	if t.Holds&unlisted == 0 && sub.Holds&^unlisted&^t.Holds != 0 {
		return false
	}
	for _, c := range sub.constants {
		if !t.has(c) {
			return false
		}
	}
	return true
}
