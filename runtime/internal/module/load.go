package module

import (
	"bytes"

	"glpc/artefact"
	"glpc/internal/curve"
	"glpc/internal/isa"
	"glpc/internal/memory"
	"glpc/internal/wire"
	"glpc/types"
)

// Expect is the loader's Expect. The zero value accepts any artefact.
type Expect struct {
	Source  *artefact.Hash
	Signer  *artefact.PublicKey
	Exports string
}

// Load checks the artefact in data and returns its module, which keeps a copy
// of the bytes. A refusal is an [*artefact.Error]; any other error is a fault
// in want.Exports.
func Load(data []byte, want Expect) (*Module, error) {
	if want.Signer != nil && curve.SmallOrder(want.Signer[:]) {
		return nil, wire.Refuse(wire.RuleCertificate, "the expected signer, %s, is nobody's key: %v", *want.Signer, curve.ErrSmallOrder)
	}
	if len(data) <= artefact.MaxSize { // anything larger is about to be refused
		memory.Expect(len(data))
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
	m.declared = func() *types.Interface { return declared }
	return m, nil
}

func (want Expect) check(c *artefact.Certificate) error {
	if want.Source != nil && *want.Source != c.Source {
		return wire.Refuse(wire.RuleCertificate, "the source identity is %s, but %s was expected", c.Source, *want.Source)
	}
	if want.Signer != nil && *want.Signer != c.Signer {
		return wire.Refuse(wire.RuleCertificate, "the signer is %s, but %s was expected", c.Signer, *want.Signer)
	}
	return nil
}

// newModule checks the code of file, which was decoded from data. It calls library
// only if the file names something that is neither a builtin guard nor a kernel.
func newModule(data []byte, file *artefact.File, library func() (*Module, error)) (*Module, error) {
	if err := file.Body.CheckTables(); err != nil {
		return nil, err
	}
	procedures, err := isa.Read(file.Body.Symbols, file.Body.Code)
	if err != nil {
		return nil, err
	}
	m := &Module{bytes: data, file: file, procedures: procedures}
	m.indexExports()
	if err := bindNames(m, library); err != nil {
		return nil, err
	}
	return m, nil
}

func (m *Module) indexExports() {
	m.exports = make(map[procedureName]int, len(m.file.Body.Exports))
	for _, e := range m.file.Body.Exports {
		m.exports[procedureName{e.Name, e.Arity}] = 0
	}
	for i, p := range m.procedures {
		if _, exported := m.Export(p.Name, p.Arity); exported {
			m.exports[procedureName{p.Name, p.Arity}] = i
		}
	}
}
