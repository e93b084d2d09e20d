//go:build unix

package amd64

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// Supported says whether this platform can run the code.
const Supported = true

// call runs the routine enter, which goes on to start.
//
//go:noescape
func call(enter, start uintptr, r *tree.Registers, words *heap.Word) (exit uint64)
