package native

import (
	"encoding/binary"
	"errors"
	"os"
	"runtime"
	"unsafe"

	"glpc/runtime/internal/native/amd64"
)

// arenaSize bounds one program's code. It is only address space until it is used.
const arenaSize = 64 << 20

var errFull = errors.New("the program has too much native code")

// An arena is memory for code. No page of it is ever both writable and executable.
type arena struct {
	memory []byte
	used   int
	// cleanup frees the memory of an arena that was dropped without being freed.
	cleanup runtime.Cleanup
}

func newArena() (*arena, error) {
	if !supported {
		return nil, ErrUnsupported
	}
	memory, err := reserve(arenaSize)
	if err != nil {
		return nil, err
	}
	a := &arena{memory: memory}
	a.cleanup = runtime.AddCleanup(a, release, memory)
	return a, nil
}

func (a *arena) free() {
	a.cleanup.Stop()
	release(a.memory)
	a.memory = nil
}

func (a *arena) address(offset int) uintptr { return uintptr(unsafe.Pointer(&a.memory[offset])) }

// add appends what has been assembled, and makes its patches.
func (a *arena) add(assembled *amd64.Assembler) error {
	end := a.used + len(assembled.Code)
	if end > len(a.memory) {
		return errFull
	}
	err := a.change(a.used, assembled.Code)
	a.used = end
	for _, p := range assembled.Patches {
		err = errors.Join(err, a.change(p.At, binary.LittleEndian.AppendUint32(nil, uint32(p.Displacement))))
	}
	return err
}

func (a *arena) change(at int, code []byte) error {
	page := os.Getpagesize()
	pages := a.memory[at/page*page : at+len(code)]
	if err := makeWritable(pages); err != nil {
		return err
	}
	copy(a.memory[at:], code)
	return makeExecutable(pages)
}
