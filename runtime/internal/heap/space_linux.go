package heap

import (
	"os"
	"unsafe"

	"golang.org/x/sys/unix"
)

// hugeSpaceWords is the size from which a space is worth huge pages. They spare
// it most of its page faults, and the collector most of its misses in the TLB.
const hugeSpaceWords = 16 << 20 / WordSize

func newSpace(words int) []Word {
	space := make([]Word, words)
	if words >= hugeSpaceWords {
		start := unsafe.Pointer(unsafe.SliceData(space))
		toPage := int(-uintptr(start) % uintptr(os.Getpagesize()))
		_ = unix.Madvise(unsafe.Slice((*byte)(start), words*WordSize)[toPage:], unix.MADV_HUGEPAGE) // only advice
	}
	return space
}
