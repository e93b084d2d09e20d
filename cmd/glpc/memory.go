package main

import (
	"cmp"
	"os"

	"glpc/internal/memory"
)

const defaultMaxMemory = 8 << 30

// confineMemory keeps the process near a --max-memory, of which 0 is the
// default, until release is called. A GOMEMLIMIT is left alone.
func confineMemory(maxMemory int64) (release func()) {
	if os.Getenv("GOMEMLIMIT") != "" {
		return func() {}
	}
	return memory.Confine(cmp.Or(maxMemory, defaultMaxMemory))
}
