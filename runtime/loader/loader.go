// Package loader turns an artefact into a module that is safe to run.
//
// A signature says who made the bytes, not that they are sound, so every
// artefact is treated as hostile: all of it is checked, reachable or not,
// before any of it runs, and one breach refuses the whole.
package loader

import (
	"glpc/artefact"
	"glpc/runtime/internal/module"
)

// Expect says which artefact the caller meant to load. A zero field accepts any.
type Expect struct {
	Source *Hash
	Signer *PublicKey

	// Exports declares, in GLP, the procedures that the caller means to call,
	// with any types that they need beyond the library's. The artefact must
	// export each with the same modes, taking at least what is declared and
	// giving no more.
	Exports string
}

// An Error says why an artefact was refused. It has the [Rule] that was broken and
// a Reason of one line. Its Code method gives the code that glpc explain takes.
type Error = artefact.Error

// A Rule names one thing that is required of an artefact, such as "certificate".
type Rule = artefact.Rule

// Load checks the artefact in data and returns its module, which keeps a copy
// of the bytes. A refusal is an [*Error]; any other error is a fault
// in want.Exports.
func Load(data []byte, want Expect) (*Module, error) {
	m, err := module.Load(data, module.Expect(want))
	return (*Module)(m), err
}

// Library returns the root library. Its exports are the library's public
// procedures under their plain names, such as := and merge.
//
// It is loaded on first use. It panics only in a build whose embedded artefact
// is broken, which the tests rule out.
func Library() *Module { return (*Module)(module.Library()) }
