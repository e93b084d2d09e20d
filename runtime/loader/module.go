package loader

import (
	"crypto/ed25519"
	"slices"

	"glpc/artefact"
	"glpc/internal/builtin"
	"glpc/internal/loaded"
	"glpc/internal/opaque"
)

// A Hash is a SHA-256 sum: the identity of a program's source or of its code.
// Its String method gives lower-case hex.
type Hash = artefact.Hash

// A PublicKey is the 32 bytes of an Ed25519 public key: the name of a signer or
// of an agent. Its String method gives lower-case hex.
type PublicKey = artefact.PublicKey

// PublicKeyOf returns the public half of key.
func PublicKeyOf(key ed25519.PrivateKey) PublicKey { return artefact.PublicKeyOf(key) }

// An Export is a procedure that may be called from outside its module. It has a
// Name, an Arity and a Declaration, which is empty if the procedure has none.
type Export = artefact.Export

// A Module is an artefact that has passed every check. It never changes, so
// any number of agents may share it.
type Module opaque.Box[*loaded.Module]

// newModule checks the code of file. It calls library only if the file names
// something that is neither a builtin guard nor a kernel.
func newModule(data []byte, file *artefact.File, library func() (*Module, error)) (*Module, error) {
	inside, err := loaded.New(data, file)
	if err != nil {
		return nil, err
	}
	if err := bindNames(inside, library); err != nil {
		return nil, err
	}
	return new(opaque.Wrap[Module](inside)), nil
}

// Name returns the program's name, which is whatever its signer chose.
func (m *Module) Name() string { return loaded.Of(m).File.Name }

// Bytes returns the whole artefact, which must not be modified.
func (m *Module) Bytes() []byte { return loaded.Of(m).Bytes }

// Signer returns the key that signed the certificate.
func (m *Module) Signer() PublicKey { return loaded.Of(m).File.Certificate.Signer }

// SourceID returns the identity of the source that the signer says was compiled.
func (m *Module) SourceID() Hash { return loaded.Of(m).File.Certificate.Source }

// CompiledID returns the hash of the artefact's body.
func (m *Module) CompiledID() Hash { return loaded.Of(m).File.Certificate.Compiled }

// Exports lists the procedures that a goal may call.
func (m *Module) Exports() []Export { return slices.Clone(loaded.Of(m).File.Exports) }

// Authority returns what the module needs in order to run, as a
// [glpc/runtime.Authority]. It is read from the symbol table, so it does not
// depend on the compiler's honesty.
func (m *Module) Authority() builtin.Authority { return loaded.Of(m).Authority }
