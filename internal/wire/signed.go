package wire

import (
	"crypto/ed25519"
	"crypto/sha256"

	"glpc/internal/curve"
)

// signedFunctor keeps a signed term from ever passing as a certificate.
const signedFunctor = "sig"

// SignTerm signs the encoded ground term on behalf of the program whose source
// identity is given. The result carries the public key, the signature and the
// encoding of sig(source, term).
func SignTerm(key ed25519.PrivateKey, source [sha256.Size]byte, term []byte) []byte {
	content := append(AppendHash(AppendStructure(nil, signedFunctor, 2), source), term...)
	b := AppendText(nil, []byte(key[ed25519.SeedSize:]))
	b = AppendText(b, ed25519.Sign(key, content))
	return append(b, content...)
}

// OpenSignedTerm checks what [SignTerm] made, and returns its parts. The term
// aliases b. It is well formed, and holds no variable and no bytes constant;
// whether a module constant in it can be loaded is for the caller to find out.
func OpenSignedTerm(b []byte) (signer [ed25519.PublicKeySize]byte, source [sha256.Size]byte, term []byte, err error) {
	d := Decoder{data: b}
	var signature [ed25519.SignatureSize]byte
	d.Credential(signer[:], "the signer's key")
	d.Credential(signature[:], "the signature")
	if d.err != nil {
		return signer, source, nil, d.err
	}
	if !curve.Verify(signer, d.Rest(), signature) {
		return signer, source, nil, Refuse(RuleCertificate, "the signature does not verify under its key, %x", signer)
	}
	source, term, err = splitSignedContent(d.Rest())
	return signer, source, term, err
}

func splitSignedContent(content []byte) (source [sha256.Size]byte, term []byte, err error) {
	s := NewScanner(content)
	var n Node
	if s.Next(&n) != nil || n.Arity != 2 || string(n.Text) != signedFunctor {
		return source, nil, Refuse(RuleFraming, "the signed content is not a sig/2 term")
	}
	if s.Next(&n) != nil || n.Constant != Bytes || len(n.Text) != len(source) {
		return source, nil, Refuse(RuleFraming, "the signed content does not start with a source identity of %d bytes", len(source))
	}
	switch has, err := survey(s.Rest()); {
	case err != nil:
		return source, nil, err
	case has.variables:
		return source, nil, Refuse(RuleFraming, "the signed term holds a variable")
	case has.bytes:
		return source, nil, Refuse(RuleFraming, "the signed term holds a bytes constant, which no program can sign")
	}
	return [sha256.Size]byte(n.Text), s.Rest(), nil
}

// Credential reads a key or a signature, which must fill into exactly.
func (d *Decoder) Credential(into []byte, what string) {
	switch b := d.Bytes(what); len(b) {
	case len(into):
		copy(into, b)
	case 0:
		d.Fail(RuleCertificate, "%s is empty, and only what is signed is accepted", what)
	default:
		d.Fail(RuleCertificate, "%s has %s, but Ed25519 needs %d", what, Counted(len(b), "byte"), len(into))
	}
}

// AppendHash appends a SHA-256 sum as a term.
func AppendHash(b []byte, h [sha256.Size]byte) []byte {
	return AppendConstant(b, Constant{Kind: Bytes, Text: string(h[:])})
}
