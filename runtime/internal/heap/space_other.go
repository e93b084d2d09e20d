//go:build !linux

package heap

func newSpace(words int) []Word { return make([]Word, words) }
