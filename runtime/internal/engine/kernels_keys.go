package engine

import (
	"encoding/hex"
	"errors"
	"slices"
	"strings"

	"glpc/artefact"
	"glpc/internal/wire"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
)

func (m *Machine) ownKey() heap.Word { return m.Atom(artefact.PublicKeyOf(m.config.Key()).String()) }

func (m *Machine) selfKey(args []heap.Word) error { return m.Yield(args[0], m.ownKey()) }

func (m *Machine) sign(args []heap.Word) error {
	if args[1] != m.ownKey() {
		return m.Expected("this agent's own key", args[1])
	}
	if m.posesAsRoot(m.current.Module) {
		return errImpostor
	}
	term, err := m.Encode(nil, args[0])
	m.noteTextWork(len(term))
	if err != nil {
		return err
	}
	signed := wire.SignTerm(m.config.Key(), m.current.Module.SourceID(), term)
	return m.yieldText(args[2], hex.AppendEncode(nil, signed))
}

var errImpostor = errors.New("the module claims the source identity of the user's program, but has other code")

// posesAsRoot reports whether module's signed terms would pass for the user's
// program's. A certificate's source identity is only its signer's word.
func (m *Machine) posesAsRoot(module *module.Module) bool {
	return slices.ContainsFunc(m.instances, func(in *Instance) bool {
		return in != nil && in.root && in.Module.SourceID() == module.SourceID() && in.Module.CompiledID() != module.CompiledID()
	})
}

func (m *Machine) signature(args []heap.Word) error {
	if args[0].IsVar() {
		return m.Expected("a value", args[0])
	}
	answer, ok := m.openSigned(args[0])
	if !ok {
		answer = m.Atom("unsigned")
	}
	return m.Yield(args[1], answer)
}

// openSigned returns signed(Key, Hash, Term) if w is an intact signed term.
func (m *Machine) openSigned(w heap.Word) (heap.Word, bool) {
	// Only lower case passes, so that a signed term has one spelling.
	if !w.IsString() || strings.ContainsAny(m.Text(w), "ABCDEF") {
		return 0, false
	}
	data, err := hex.DecodeString(m.Text(w))
	if err != nil {
		return 0, false
	}
	signer, source, encoded, err := wire.OpenSignedTerm(data)
	if err != nil {
		return 0, false
	}
	term, err := m.Decode(encoded, heap.Decoder{Module: m.LoadModule})
	if err != nil {
		return 0, false
	}
	return m.Struct(m.Atom("signed"), m.Atom(artefact.PublicKey(signer).String()), m.Atom(artefact.Hash(source).String()), term), true
}
