package artefact

import (
	"bytes"
	"crypto/ecdh"
	"crypto/ecdsa"
	"crypto/ed25519"
	"crypto/rsa"
	"crypto/x509"
	"encoding/hex"
	"encoding/pem"
	"errors"
	"fmt"
	"strings"
)

// A PublicKey is an Ed25519 public key: the name of a signer or of an agent.
type PublicKey [ed25519.PublicKeySize]byte

// String returns k in lower-case hex.
func (k PublicKey) String() string { return hex.EncodeToString(k[:]) }

// PublicKeyOf returns the public half of key.
func PublicKeyOf(key ed25519.PrivateKey) PublicKey { return PublicKey(key[ed25519.SeedSize:]) }

const privateKeyBlock = "PRIVATE KEY"

// MarshalKey returns the content of a key file: key in PKCS#8, as PEM.
func MarshalKey(key ed25519.PrivateKey) ([]byte, error) {
	if len(key) != ed25519.PrivateKeySize {
		return nil, fmt.Errorf("an Ed25519 private key has %d bytes, not %d", ed25519.PrivateKeySize, len(key))
	}
	der, err := x509.MarshalPKCS8PrivateKey(key)
	if err != nil {
		return nil, fmt.Errorf("encoding the key: %w", err)
	}
	return pem.EncodeToMemory(&pem.Block{Type: privateKeyBlock, Bytes: der}), nil
}

// ParseKey reads a key file, however an editor saved it. The error says what
// the file holds instead, and never quotes it.
func ParseKey(data []byte) (ed25519.PrivateKey, error) {
	text := asciiLines(data)
	var first *pem.Block
	for block, rest := pem.Decode(text); block != nil; block, rest = pem.Decode(rest) {
		if block.Type == privateKeyBlock {
			return parsePKCS8(block.Bytes)
		}
		if first == nil {
			first = block
		}
	}
	if first != nil {
		return nil, notAKey(describeBlock(first))
	}
	return nil, notAKey(describeNonPEM(data, string(bytes.TrimSpace(text))))
}

func notAKey(found string) error {
	return errors.New("found " + found + "; expected an Ed25519 private key in PKCS#8 PEM, as `glpc key new` makes")
}

func parsePKCS8(der []byte) (ed25519.PrivateKey, error) {
	parsed, err := x509.ParsePKCS8PrivateKey(der)
	if err != nil {
		return nil, notAKey("a private key that is damaged or of an unknown algorithm")
	}
	switch key := parsed.(type) {
	case ed25519.PrivateKey:
		return key, nil
	case *rsa.PrivateKey:
		return nil, notAKey("an RSA key")
	case *ecdsa.PrivateKey:
		return nil, notAKey("an EC key")
	case *ecdh.PrivateKey:
		return nil, notAKey("an X25519 key, which cannot sign")
	}
	return nil, notAKey("a key of another algorithm")
}

func describeBlock(block *pem.Block) string {
	switch kind := block.Type; {
	case kind == "OPENSSH PRIVATE KEY":
		return "an OpenSSH key"
	case kind == "ENCRYPTED PRIVATE KEY":
		return "an encrypted key (`openssl pkey` can decrypt it)"
	case kind == "RSA PRIVATE KEY":
		return "an RSA key"
	case strings.HasPrefix(kind, "EC "):
		return "an EC key"
	case strings.HasSuffix(kind, "PUBLIC KEY"):
		return "a public key, which cannot sign"
	case kind == "CERTIFICATE":
		return "an X.509 certificate"
	}
	return "a PEM block of another kind"
}

func describeNonPEM(data []byte, text string) string {
	_, notHex := hex.DecodeString(text)
	_, notDER := x509.ParsePKCS8PrivateKey(data)
	switch {
	case HasMagic(data):
		return "a compiled program"
	case notDER == nil:
		return "a key in binary DER (`openssl pkey -inform DER` converts it)"
	case len(bytes.TrimSpace(data)) == 0:
		return "an empty file"
	case text != "" && notHex == nil:
		return "raw hex digits, perhaps a public key or a seed"
	case strings.HasPrefix(text, "ssh-"), strings.HasPrefix(text, "ecdsa-"):
		return "an OpenSSH public key"
	case strings.Contains(text, "-----BEGIN PGP"):
		return "an OpenPGP key"
	case strings.Contains(text, "-----BEGIN"):
		return "a PEM block that is damaged or cut short"
	}
	return "no PEM block"
}

// asciiLines keeps the ASCII of data, with LF line ends and no indentation.
// For ASCII text that undoes byte-order marks and UTF-16 of either order.
func asciiLines(data []byte) []byte {
	text := make([]byte, 0, len(data))
	for _, c := range data {
		atLineStart := len(text) == 0 || text[len(text)-1] == '\n'
		switch {
		case c == '\r' || c == '\n':
			if !atLineStart {
				text = append(text, '\n')
			}
		case c > ' ' && c <= '~', c == ' ' && !atLineStart:
			text = append(text, c)
		}
	}
	return text
}
