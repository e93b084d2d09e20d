package loader

import (
	"glpc/internal/artefact"
	"glpc/internal/builtin"
	"glpc/internal/types"
)

// A Module is an artefact that has passed every check. It never changes, so
// any number of agents may share it; nothing that its methods return may be
// modified.
type Module struct {
	data       []byte
	file       *artefact.File
	procedures []artefact.Procedure
	exports    map[procedureName]int
	reach      reach
	declared   func() *types.Interface
}

type procedureName struct {
	name  string
	arity int
}

// newModule checks the code of file. It calls library only if the file names
// something that is neither a builtin guard nor a kernel.
func newModule(data []byte, file *artefact.File, library func() (*Module, error)) (*Module, error) {
	procedures, err := file.Procedures()
	if err != nil {
		return nil, err
	}
	m := &Module{data: data, file: file, procedures: procedures, exports: make(map[procedureName]int, len(file.Exports))}
	for _, e := range file.Exports {
		m.exports[procedureName{e.Name, e.Arity}] = 0
	}
	for i, p := range procedures {
		if _, exported := m.Export(p.Name, p.Arity); exported {
			m.exports[procedureName{p.Name, p.Arity}] = i
		}
	}
	if err := m.bindNames(library); err != nil {
		return nil, err
	}
	return m, nil
}

// Name returns the program's name, which is whatever its signer chose.
func (m *Module) Name() string { return m.file.Name }

// Bytes returns the whole artefact.
func (m *Module) Bytes() []byte { return m.data }

// File returns the artefact's sections and its certificate.
func (m *Module) File() *artefact.File { return m.file }

// Interface returns the declarations of the module's exports.
func (m *Module) Interface() *types.Interface { return m.declared() }

// Signer returns the key that signed the certificate.
func (m *Module) Signer() artefact.PublicKey { return m.file.Certificate.Signer }

// SourceID returns the identity of the source that the signer says was compiled.
func (m *Module) SourceID() artefact.Hash { return m.file.Certificate.Source }

// CompiledID returns the hash of the artefact's body.
func (m *Module) CompiledID() artefact.Hash { return m.file.Certificate.Compiled }

// Procedures returns the module's code as clauses. A codeless guard in them is
// a builtin guard. A codeless goal is a kernel or, failing that, an export of
// [Library].
func (m *Module) Procedures() []artefact.Procedure { return m.procedures }

// Export finds the exported procedure name/arity in [Module.Procedures].
func (m *Module) Export(name string, arity int) (index int, ok bool) {
	index, ok = m.exports[procedureName{name, arity}]
	return index, ok
}

// Authority returns what the module needs in order to run. It is read from the
// symbol table, so it does not depend on the compiler's honesty.
func (m *Module) Authority() builtin.Authority { return m.reach.authority }

// Kernels lists the kernels that the module can reach, itself or through the
// library, by name and then arity.
func (m *Module) Kernels() []builtin.Kernel { return m.reach.kernels }
