package artefact

import (
	"crypto/ed25519"
	"crypto/sha256"
	"encoding/hex"

	"glpc/internal/curve"
	"glpc/internal/wire"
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
		return wire.Refuse(wire.RuleCertificate,
			"the artefact was altered after signing: its body hashes to %s, but its certificate names %s", sum, c.Compiled)
	}
	if curve.SmallOrder(c.Signer[:]) {
		return wire.Refuse(wire.RuleCertificate, "the certificate's key, %s, is nobody's: %v", c.Signer, curve.ErrSmallOrder)
	}
	if !curve.Verify(c.Signer, c.signedBytes(), c.Signature) {
		return wire.Refuse(wire.RuleCertificate, "the certificate's signature does not verify under its key, %s", c.Signer)
	}
	return nil
}

// signedBytes encodes ids(Source, Compiled).
func (c *Certificate) signedBytes() []byte {
	return wire.AppendHash(wire.AppendHash(wire.AppendStructure(nil, "ids", 2), c.Source), c.Compiled)
}

func appendCertificate(b []byte, c Certificate) []byte {
	b = wire.AppendText(b, c.Signer[:])
	b = append(b, c.Source[:]...)
	b = append(b, c.Compiled[:]...)
	return wire.AppendText(b, c.Signature[:])
}

func decodeCertificate(d *wire.Decoder) (c Certificate) {
	d.Credential(c.Signer[:], "the certificate's key")
	copy(c.Source[:], d.Take(len(c.Source), "the source identity"))
	copy(c.Compiled[:], d.Take(len(c.Compiled), "the compiled identity"))
	d.Credential(c.Signature[:], "the certificate's signature")
	return c
}
