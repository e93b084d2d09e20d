package artefact_test

import (
	"bytes"
	"crypto/ed25519"
	"crypto/sha256"
	"errors"
	"fmt"
	"log"

	"glpc/artefact"
)

func Example() {
	public, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		log.Fatal(err)
	}
	body := artefact.Body{Name: "empty"}
	data := body.Sign(sha256.Sum256([]byte("its canonical print")), key)

	file, err := artefact.Decode(data)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(file.Body.Name, file.Verify(), file.Certificate.Signer == artefact.PublicKey(public))

	forged, err := artefact.Decode(bytes.Replace(data, []byte("empty"), []byte("other"), 1))
	if err != nil {
		log.Fatal(err)
	}
	if refusal, ok := errors.AsType[*artefact.Error](forged.Verify()); ok {
		fmt.Println(forged.Body.Name, refusal.Code())
	}
	// Output:
	// empty <nil> true
	// other artefact/certificate
}
