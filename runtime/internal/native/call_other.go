//go:build !(amd64 && unix)

package native

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

const supported = false

func call(_, _ uintptr, _ *tree.Registers, _ *heap.Word) uint64 { panic(ErrUnsupported) }
