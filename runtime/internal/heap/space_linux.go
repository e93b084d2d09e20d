package heap

import (
	"unsafe"

	"golang.org/x/sys/unix"
)

// hugeSpaceWords is the size from which a space is worth huge pages. They spare
// it most of its page faults, and the collector most of its misses in the TLB.
const hugeSpaceWords = 16 << 20 / WordSize

// mapSpace returns nil if the system refuses.
func mapSpace(words int) []Word {
	memory, err := unix.Mmap(-1, 0, words*WordSize, unix.PROT_READ|unix.PROT_WRITE, unix.MAP_PRIVATE|unix.MAP_ANONYMOUS)
	if err != nil {
		return nil
	}
	if words >= hugeSpaceWords {
		_ = unix.Madvise(memory, unix.MADV_HUGEPAGE) // only advice
	}
	return unsafe.Slice((*Word)(unsafe.Pointer(unsafe.SliceData(memory))), words)
}

func unmapSpace(space []Word) {
	_ = unix.Munmap(unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(space))), len(space)*WordSize)) // it fails only for what mapSpace did not give
}
