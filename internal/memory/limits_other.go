//go:build !linux

package memory

func systemLimits() []limit { return nil }

// resident is not known here, where the engine's heaps are Go's own.
func resident() int64 { return 0 }
