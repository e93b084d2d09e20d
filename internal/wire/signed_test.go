package wire

import (
	"crypto/ed25519"
	"testing"
)

// Under the neutral point, this signature passes RFC 8032's check for any message.
func TestSignedTermThatAnyoneCanMakeIsRefused(t *testing.T) {
	key, signature := [ed25519.PublicKeySize]byte{1}, [ed25519.SignatureSize]byte{1}
	content := AppendConstant(AppendHash(AppendStructure(nil, signedFunctor, 2), [32]byte{}), Constant{Kind: Nil})
	if _, _, err := splitSignedContent(content); err != nil || !ed25519.Verify(key[:], content, signature[:]) {
		t.Fatalf("the forgery has another fault: %v", err)
	}
	if _, _, _, err := OpenSignedTerm(append(AppendText(AppendText(nil, key[:]), signature[:]), content...)); err == nil {
		t.Error("it opens")
	}
}
