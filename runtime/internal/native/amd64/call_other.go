//go:build !(amd64 && unix)

package amd64

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/native"
	"glpc/runtime/internal/tree"
)

// Supported says whether this platform can run the code.
const Supported = false

func call(_, _ uintptr, _ *tree.Registers, _ *heap.Word) uint64 { panic(native.ErrUnsupported) }
