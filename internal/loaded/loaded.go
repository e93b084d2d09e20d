// Package loaded is the inside of a loader.Module: what the loader found in an
// artefact, for the engine and our own tools to read. Only the loader fills it in.
package loaded

import (
	"glpc/artefact"
	"glpc/internal/builtin"
	"glpc/internal/opaque"
	"glpc/types"
)

// A Module is an artefact that has passed every check. Nothing in it may be modified.
type Module struct {
	Bytes []byte
	File  *artefact.File
	// Procedures is the code as clauses. A codeless guard in them is a builtin
	// guard. A codeless goal is a kernel or, failing that, an export of the library.
	Procedures []artefact.Procedure
	// Interface returns the declarations of the exports.
	Interface func() *types.Interface
	// Kernels lists those that the module can reach, itself or through the
	// library, by name and then arity.
	Kernels   []builtin.Kernel
	Authority builtin.Authority

	exports map[procedureName]int
}

type procedureName struct {
	name  string
	arity int
}

// Of returns the inside of a loader.Module.
func Of[M opaque.Of[*Module]](m *M) *Module { return opaque.Open(*m) }

// New reads the code of file, which was decoded from data, and indexes its exports.
func New(data []byte, file *artefact.File) (*Module, error) {
	procedures, err := file.Procedures()
	if err != nil {
		return nil, err
	}
	m := &Module{Bytes: data, File: file, Procedures: procedures, exports: make(map[procedureName]int, len(file.Exports))}
	for _, e := range file.Exports {
		m.exports[procedureName{e.Name, e.Arity}] = 0
	}
	for i, p := range procedures {
		if _, exported := m.Export(p.Name, p.Arity); exported {
			m.exports[procedureName{p.Name, p.Arity}] = i
		}
	}
	return m, nil
}

// Export finds the exported procedure name/arity in Procedures.
func (m *Module) Export(name string, arity int) (index int, ok bool) {
	index, ok = m.exports[procedureName{name, arity}]
	return index, ok
}
