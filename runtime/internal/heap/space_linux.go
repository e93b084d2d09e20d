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

// hugePage is the bytes of one.
const hugePage = 2 << 20

// populate has the system supply the huge pages of a space from one offset to another or
// beyond, and returns how far it has got.
func populate(space []Word, from, to Word) Word {
	if len(space) < hugeSpaceWords {
		return Bytes(len(space))
	}
	from, to = from&^(hugePage-1), min((to+hugePage-1)&^(hugePage-1), Bytes(len(space)))
	if from < to {
		_ = unix.Madvise(bytesOf(space)[from:to], unix.MADV_POPULATE_WRITE) // an older system leaves it to the faults
	}
	return to
}

func bytesOf(space []Word) []byte {
	return unsafe.Slice((*byte)(unsafe.Pointer(unsafe.SliceData(space))), len(space)*WordSize)
}

func unmapSpace(space []Word) {
	_ = unix.Munmap(bytesOf(space)) // it fails only for what mapSpace did not give
}

// newTable returns n zeros that will be read at random. A large table gets huge pages, since
// on a virtual machine a miss in the TLB costs several in the cache.
func newTable[T any](n int) []T {
	size := int(unsafe.Sizeof(*new(T)))
	if n*size < hugePage/2 {
		return make([]T, n)
	}
	bytes := (n*size + hugePage - 1) &^ (hugePage - 1)
	room := make([]T, (bytes+hugePage)/size+2)
	skipped := int(-uintptr(unsafe.Pointer(&room[0])) & (hugePage - 1))
	pages := unsafe.Slice((*byte)(unsafe.Add(unsafe.Pointer(&room[0]), skipped)), bytes)
	_ = unix.Madvise(pages, unix.MADV_HUGEPAGE) // only advice
	first := (skipped + size - 1) / size
	return room[first : first+n : first+n]
}
