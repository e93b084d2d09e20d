package module

import (
	_ "embed" // for the library's artefact
	"errors"
	"fmt"
	"sync"

	"glpc/artefact"
	"glpc/types"
)

// libraryArtefact is generated from the root library's source.
//
//go:embed library.glpw
var libraryArtefact []byte

// Library returns the root library. It is loaded on first use, and panics only
// in a build whose embedded artefact is broken.
func Library() *Module {
	lib, err := embeddedLibrary()
	if err != nil {
		panic(err)
	}
	return lib
}

var embeddedLibrary = sync.OnceValues(func() (*Module, error) {
	lib, err := loadLibrary(libraryArtefact)
	if err != nil {
		return nil, brokenLibrary(err)
	}
	return lib, nil
})

func brokenLibrary(err error) error {
	return fmt.Errorf("the root library built into this program is broken: %w", err)
}

// loadLibrary skips the signature, which would cost start-up time and prove
// nothing about bytes that are part of the executable. The interface is read
// only when it is asked for.
func loadLibrary(data []byte) (*Module, error) {
	file, err := artefact.Decode(data)
	if err != nil {
		return nil, err
	}
	m, err := newModule(data, file, func() (*Module, error) {
		return nil, errors.New("it names something that is neither a kernel nor a builtin guard")
	})
	if err != nil {
		return nil, err
	}
	m.declared = sync.OnceValue(func() *types.Interface {
		declared, err := parseInterface(file, nil)
		if err != nil {
			panic(brokenLibrary(err))
		}
		return declared
	})
	return m, nil
}
