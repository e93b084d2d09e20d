package native

import (
	"errors"
	"os"
	"runtime"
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

func (a *arena) address(offset int) uintptr { return addressOf(a.memory) + uintptr(offset) }

// add appends code, and patches what is there.
func (a *arena) add(code []byte, patches []Patch) error {
	end := a.used + len(code)
	if end > len(a.memory) {
		return errFull
	}
	err := a.change(a.used, code)
	a.used = end
	for _, p := range patches {
		err = errors.Join(err, a.change(p.At, p.Bytes))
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
