package loader

import (
	"crypto/ed25519"
	"fmt"
	"slices"

	"glpc/artefact"
	"glpc/internal/builtin"
	"glpc/runtime/internal/module"
	"glpc/types"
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
type Module module.Module

func (m *Module) inside() *module.Module { return (*module.Module)(m) }

// Name returns the program's name, which is whatever its signer chose.
func (m *Module) Name() string { return m.inside().Name() }

// Bytes returns the whole artefact, which must not be modified.
func (m *Module) Bytes() []byte { return m.inside().Bytes() }

// File returns the artefact's sections, which must not be modified.
func (m *Module) File() *artefact.File { return m.inside().File() }

// Signer returns the key that signed the certificate.
func (m *Module) Signer() PublicKey { return m.inside().Signer() }

// SourceID returns the identity of the source that the signer says was compiled.
func (m *Module) SourceID() Hash { return m.inside().SourceID() }

// CompiledID returns the hash of the artefact's body.
func (m *Module) CompiledID() Hash { return m.inside().CompiledID() }

// Exports lists the procedures that a goal may call.
func (m *Module) Exports() []Export { return slices.Clone(m.File().Body.Exports) }

// Interface returns the declarations of the exports.
func (m *Module) Interface() *types.Interface { return m.inside().Interface() }

// Kernels lists the kernels that the module can reach, itself or through the
// library, each as name/arity, by name and then arity.
func (m *Module) Kernels() []string {
	names := []string{}
	for _, kernel := range m.inside().Kernels() {
		names = append(names, fmt.Sprintf("%s/%d", kernel.Name, kernel.Arity))
	}
	return names
}

// Authority returns what the module needs in order to run, as a
// [glpc/runtime.Authority]. It is read from the symbol table, so it does not
// depend on the compiler's honesty.
func (m *Module) Authority() builtin.Authority { return m.inside().Authority() }
