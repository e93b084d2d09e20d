package tree

import "glpc/runtime/internal/heap"

// A BackEnd runs the trees that one program has for one mode. The interpreter and
// native code are the two, and a goal does exactly the same on each.
type BackEnd interface {
	// Extend translates what some trees have grown. After an error the back end is of no more use.
	Extend(grown ...Growth) error
	// Run reduces goals until it needs the machine. It starts with the goal in the
	// registers, or with the next goal if r.Proc is NoTail.
	Run(r *Registers, h *heap.Heap) Exit
}

// A Growth is a path with all that branches from it. From is the test whose Else
// it is, or nil if it is the tree's root.
type Growth struct {
	Tree *Tree
	Path *Path
	From *Step
}
