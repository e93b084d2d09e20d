package artefact

import (
	"strings"
	"testing"

	"glpc/internal/wire/wiretest"
)

// Under the neutral point, this signature passes RFC 8032's check for any message.
func TestCertificateThatAnyoneCanMakeIsRefused(t *testing.T) {
	file, err := Decode((&Body{Name: "forged"}).Sign(Hash{}, wiretest.Key))
	if err != nil {
		t.Fatal(err)
	}
	file.Certificate.Signer, file.Certificate.Signature = PublicKey{1}, Signature{1}
	if err := file.Verify(); err == nil || !strings.Contains(err.Error(), "small order") {
		t.Errorf("got %v, want a refusal of the key", err)
	}
}
