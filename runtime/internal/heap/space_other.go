//go:build !linux

package heap

func mapSpace(int) []Word { return nil }

func unmapSpace([]Word) {}

func populate(space []Word, _, _ Word) Word { return Bytes(len(space)) }

func newTable[T any](n int) []T { return make([]T, n) }
