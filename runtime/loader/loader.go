// Package loader turns an artefact into a module that is safe to run.
//
// A signature says who made the bytes, not that they are sound, so every
// artefact is treated as hostile: all of it is checked, reachable or not,
// before any of it runs, and one breach refuses the whole.
package loader

import (
	"bytes"
	"fmt"

	"glpc/artefact"
	"glpc/internal/loaded"
	"glpc/types"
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
	if len(data) <= artefact.MaxSize { // anything larger is about to be refused
		data = bytes.Clone(data)
	}
	file, err := artefact.Decode(data)
	if err != nil {
		return nil, err
	}
	if err := file.Verify(); err != nil {
		return nil, err
	}
	if err := want.check(&file.Certificate); err != nil {
		return nil, err
	}
	m, err := newModule(data, file, embeddedLibrary)
	if err != nil {
		return nil, err
	}
	declared, err := parseInterface(file, libraryInterface)
	if err != nil {
		return nil, err
	}
	if err := want.checkExports(declared); err != nil {
		return nil, err
	}
	loaded.Of(m).Interface = func() *types.Interface { return declared }
	return m, nil
}

func (want Expect) check(c *artefact.Certificate) error {
	if want.Source != nil && *want.Source != c.Source {
		return refuse(artefact.RuleCertificate, "the source identity is %s, but %s was expected", c.Source, *want.Source)
	}
	if want.Signer != nil && *want.Signer != c.Signer {
		return refuse(artefact.RuleCertificate, "the signer is %s, but %s was expected", c.Signer, *want.Signer)
	}
	return nil
}

func refuse(rule artefact.Rule, format string, args ...any) error {
	return &artefact.Error{Rule: rule, Reason: fmt.Sprintf(format, args...)}
}
