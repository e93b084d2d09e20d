//go:build !linux

package heap

func mapSpace(int) []Word { return nil }

func unmapSpace([]Word) {}
