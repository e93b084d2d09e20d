package kernel

import (
	"errors"

	"glpc/runtime/internal/heap"
)

var errEnded = errors.New("the stream has been closed")

func (k *Kernels) allocateMutualReference(args []heap.Word) error {
	if err := Outputs(args[1]); err != nil {
		return err
	}
	return k.yield(args[0], k.heap.Box(heap.BoxMutualRef, args[1]))
}

// streamEnd returns the writer that a mutual reference holds.
func (k *Kernels) streamEnd(ref heap.Word) (heap.Word, error) {
	switch {
	case !k.heap.IsBox(ref, heap.BoxMutualRef):
		return 0, k.expected("a mutual reference", ref)
	case k.heap.Content(ref) == heap.Nil:
		return 0, errEnded
	}
	return k.heap.Content(ref), nil
}

func (k *Kernels) streamAppend(args []heap.Word) error {
	end, err := k.streamEnd(args[0])
	if err == nil {
		err = Outputs(args[2])
	}
	if err != nil {
		return err
	}
	k.heap.Set(args[0]+heap.WordSize, k.heap.Append(end, args[1]))
	k.heap.Bind(args[2], args[0])
	return nil
}

func (k *Kernels) closeMutualReference(args []heap.Word) error {
	end, err := k.streamEnd(args[0])
	if err == nil {
		k.heap.Set(args[0]+heap.WordSize, heap.Nil)
		k.heap.Bind(end, heap.Nil)
	}
	return err
}
