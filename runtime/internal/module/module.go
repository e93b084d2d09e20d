// Package module checks an artefact, and holds what the checks found for the
// engine to read. Package loader is its public face.
//
// A signature says who made the bytes, not that they are sound, so every
// artefact is treated as hostile: all of it is checked, reachable or not,
// before any of it runs, and one breach refuses the whole.
package module

import (
	"glpc/artefact"
	"glpc/internal/builtin"
	"glpc/internal/isa"
	"glpc/types"
)

// A Module is an artefact that has passed every check. Nothing that its methods
// return may be modified.
type Module struct {
	bytes      []byte
	file       *artefact.File
	procedures []isa.Procedure
	exports    map[procedureName]int
	declared   func() *types.Interface
	kernels    []builtin.Kernel
	authority  builtin.Authority
}

type procedureName struct {
	name  string
	arity int
}

// Bytes returns the whole artefact.
func (m *Module) Bytes() []byte { return m.bytes }

// File returns the artefact's sections.
func (m *Module) File() *artefact.File { return m.file }

// Name returns the program's name, which is whatever its signer chose.
func (m *Module) Name() string { return m.file.Body.Name }

// Signer returns the key that signed the certificate.
func (m *Module) Signer() artefact.PublicKey { return m.file.Certificate.Signer }

// SourceID returns the identity of the source that the signer says was compiled.
func (m *Module) SourceID() artefact.Hash { return m.file.Certificate.Source }

// CompiledID returns the hash of the artefact's body.
func (m *Module) CompiledID() artefact.Hash { return m.file.Certificate.Compiled }

// Procedures returns the code as clauses. A codeless guard in them is a builtin
// guard. A codeless goal is a kernel or, failing that, an export of the library.
func (m *Module) Procedures() []isa.Procedure { return m.procedures }

// Export finds the exported procedure name/arity in [Module.Procedures].
func (m *Module) Export(name string, arity int) (index int, ok bool) {
	index, ok = m.exports[procedureName{name, arity}]
	return index, ok
}

// Interface returns the declarations of the exports.
func (m *Module) Interface() *types.Interface { return m.declared() }

// Kernels lists those that m can reach, itself or through the library, by name
// and then arity.
func (m *Module) Kernels() []builtin.Kernel { return m.kernels }

// Authority returns what m needs in order to run.
func (m *Module) Authority() builtin.Authority { return m.authority }
