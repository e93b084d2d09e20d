package kernel

import (
	"encoding/hex"
	"errors"
	"strings"

	"glpc/artefact"
	"glpc/internal/wire"
	"glpc/runtime/internal/heap"
)

func (k *Kernels) ownKey() heap.Word {
	if k.world.PublicKey != nil {
		return k.heap.Atom(k.world.PublicKey.String())
	}
	return k.heap.Atom(artefact.PublicKeyOf(k.world.Key()).String())
}

func (k *Kernels) selfKey(args []heap.Word) error { return k.yield(args[0], k.ownKey()) }

func (k *Kernels) sign(args []heap.Word) error {
	if args[1] != k.ownKey() {
		return k.expected("this agent's own key", args[1])
	}
	if k.machine.PosesAsRoot(k.machine.Caller().Module) {
		return errImpostor
	}
	term, err := k.heap.Encode(nil, args[0])
	k.machine.NoteText(len(term))
	if err != nil {
		return err
	}
	signed := wire.SignTerm(k.world.Key(), k.machine.Caller().Module.SourceID(), term)
	if err := k.machine.ChargeText(hex.EncodedLen(len(signed))); err != nil {
		return err
	}
	return k.yield(args[2], k.newString(hex.AppendEncode(nil, signed)))
}

var errImpostor = errors.New("the module claims the source identity of the user's program, but has other code")

func (k *Kernels) signature(args []heap.Word) error {
	if args[0].IsVar() {
		return k.expected("a value", args[0])
	}
	answer, ok := k.openSigned(args[0])
	if !ok {
		answer = k.heap.Atom("unsigned")
	}
	return k.yield(args[1], answer)
}

// openSigned returns signed(Key, Hash, Term) if w is an intact signed term.
func (k *Kernels) openSigned(w heap.Word) (heap.Word, bool) {
	// Only lower case passes, so that a signed term has one spelling.
	if !w.IsString() || strings.ContainsAny(k.heap.Text(w), "ABCDEF") {
		return 0, false
	}
	data, err := hex.DecodeString(k.heap.Text(w))
	if err != nil {
		return 0, false
	}
	signer, source, encoded, err := wire.OpenSignedTerm(data)
	if err != nil {
		return 0, false
	}
	term, err := k.heap.Decode(encoded, heap.Decoder{Module: k.machine.LoadModule})
	if err != nil {
		return 0, false
	}
	return k.heap.Struct(k.heap.Atom("signed"), k.heap.Atom(artefact.PublicKey(signer).String()), k.heap.Atom(artefact.Hash(source).String()), term), true
}
