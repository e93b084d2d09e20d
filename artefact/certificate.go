package artefact

import (
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/hex"
)

// A Hash is a SHA-256 sum: the identity of a program's source or of its code.
type Hash [sha256.Size]byte

// String returns h in lower-case hex.
func (h Hash) String() string { return hex.EncodeToString(h[:]) }

// A Signature is an Ed25519 signature.
type Signature [ed25519.SignatureSize]byte

// String returns s in lower-case hex.
func (s Signature) String() string { return hex.EncodeToString(s[:]) }

// A Certificate says who compiled a body, and from what source.
type Certificate struct {
	Signer    PublicKey
	Source    Hash // of the program's canonical print
	Compiled  Hash // of the encoded body
	Signature Signature
}

func certify(body []byte, source Hash, key ed25519.PrivateKey) Certificate {
	c := Certificate{Signer: PublicKeyOf(key), Source: source, Compiled: sha256.Sum256(body)}
	c.Signature = Signature(ed25519.Sign(key, c.signedBytes()))
	return c
}

// verify checks that c vouches for body.
func (c *Certificate) verify(body []byte) error {
	if sum := Hash(sha256.Sum256(body)); sum != c.Compiled {
		return refuse(RuleCertificate,
			"the artefact was altered after signing: its body hashes to %s, but its certificate names %s", sum, c.Compiled)
	}
	if !ed25519.Verify(c.Signer[:], c.signedBytes(), c.Signature[:]) {
		return refuse(RuleCertificate, "the certificate's signature does not verify under its key, %s", c.Signer)
	}
	return nil
}

// signedBytes encodes ids(Source, Compiled).
func (c *Certificate) signedBytes() []byte {
	return appendHash(appendHash(AppendStructure(nil, "ids", 2), c.Source), c.Compiled)
}

func appendHash(b []byte, h Hash) []byte {
	return AppendConstant(b, Constant{Kind: Bytes, Text: string(h[:])})
}

func appendCertificate(b []byte, c Certificate) []byte {
	b = appendText(b, c.Signer[:])
	b = append(b, c.Source[:]...)
	b = append(b, c.Compiled[:]...)
	return appendText(b, c.Signature[:])
}

func (d *decoder) certificate() (c Certificate) {
	d.credential(c.Signer[:], "the certificate's key")
	copy(c.Source[:], d.take(len(c.Source), "the source identity"))
	copy(c.Compiled[:], d.take(len(c.Compiled), "the compiled identity"))
	d.credential(c.Signature[:], "the certificate's signature")
	return c
}

// credential reads a key or a signature, which must fill into exactly.
func (d *decoder) credential(into []byte, what string) {
	switch b := d.bytes(what); len(b) {
	case len(into):
		copy(into, b)
	case 0:
		d.fail(RuleCertificate, "%s is empty, and only what is signed is accepted", what)
	default:
		d.fail(RuleCertificate, "%s has %s, but Ed25519 needs %d", what, counted(len(b), "byte"), len(into))
	}
}
