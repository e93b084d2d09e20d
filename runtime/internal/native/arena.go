package native

import (
	"errors"
	"os"
	"runtime"
)

// An arena has the code of paths, and then that of functions. It is only address space until it is used.
const (
	pathsSize = 64 << 20
	callsSize = 8 << 20

	callsOrigin = pathsSize
)

var errFull = errors.New("the program has too much native code")

// An arena is memory for code, or for its stack. No page of it is ever both writable and executable.
type arena struct {
	memory []byte
	used   int // by paths
	// cleanup frees the memory of an arena that was dropped without being freed.
	cleanup runtime.Cleanup
}

func newArena(size int) (*arena, error) {
	memory, err := reserve(size)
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
	if end > pathsSize {
		return errFull
	}
	err := a.patch(Patch{a.used, code})
	a.used = end
	for _, p := range patches {
		err = errors.Join(err, a.patch(p))
	}
	return err
}

// patch changes code. All the pages from the first patch to the last are writable meanwhile.
func (a *arena) patch(patches ...Patch) error {
	if len(patches) == 0 {
		return nil
	}
	from, to := len(a.memory), 0
	for _, p := range patches {
		from, to = min(from, p.At), max(to, p.At+len(p.Bytes))
	}
	pages := a.memory[from/os.Getpagesize()*os.Getpagesize() : to]
	if err := makeWritable(pages); err != nil {
		return err
	}
	for _, p := range patches {
		copy(a.memory[p.At:], p.Bytes)
	}
	return makeExecutable(pages)
}
