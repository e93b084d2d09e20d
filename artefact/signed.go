package artefact

import "crypto/ed25519"

// signedFunctor keeps a signed term from ever passing as a certificate.
const signedFunctor = "sig"

// SignTerm signs the encoded ground term on behalf of the program whose source
// identity is given. The result carries the public key, the signature and the
// encoding of sig(source, term).
func SignTerm(key ed25519.PrivateKey, source Hash, term []byte) []byte {
	content := append(appendHash(AppendStructure(nil, signedFunctor, 2), source), term...)
	signer := PublicKeyOf(key)
	b := appendText(nil, signer[:])
	b = appendText(b, ed25519.Sign(key, content))
	return append(b, content...)
}

// OpenSignedTerm checks what [SignTerm] made, and returns its parts. The term
// aliases b. It is well formed, and holds no variable and no bytes constant;
// whether a module constant in it can be loaded is for the caller to find out.
func OpenSignedTerm(b []byte) (signer PublicKey, source Hash, term []byte, err error) {
	d := decoder{data: b}
	var signature Signature
	d.credential(signer[:], "the signer's key")
	d.credential(signature[:], "the signature")
	if d.err != nil {
		return PublicKey{}, Hash{}, nil, d.err
	}
	if !ed25519.Verify(signer[:], d.rest(), signature[:]) {
		return PublicKey{}, Hash{}, nil, refuse(RuleCertificate, "the signature does not verify under its key, %s", signer)
	}
	if source, term, err = splitSignedContent(d.rest()); err != nil {
		return PublicKey{}, Hash{}, nil, err
	}
	return signer, source, term, nil
}

func splitSignedContent(content []byte) (source Hash, term []byte, err error) {
	s := NewScanner(content)
	var n Node
	if s.Next(&n) != nil || n.Arity != 2 || string(n.Text) != signedFunctor {
		return Hash{}, nil, refuse(RuleFraming, "the signed content is not a sig/2 term")
	}
	if s.Next(&n) != nil || n.Constant != Bytes || len(n.Text) != len(source) {
		return Hash{}, nil, refuse(RuleFraming, "the signed content does not start with a source identity of %d bytes", len(source))
	}
	switch has, err := survey(s.Rest()); {
	case err != nil:
		return Hash{}, nil, err
	case has.variables:
		return Hash{}, nil, refuse(RuleFraming, "the signed term holds a variable")
	case has.bytes:
		return Hash{}, nil, refuse(RuleFraming, "the signed term holds a bytes constant, which no program can sign")
	}
	return Hash(n.Text), s.Rest(), nil
}
