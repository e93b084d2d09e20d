package glpc

import (
	"crypto/ed25519"

	"glpc/artefact"
)

// ParseKey reads the content of a key file, as glpc key writes it. The error says
// what the file holds instead, and never quotes it.
func ParseKey(data []byte) (ed25519.PrivateKey, error) { return artefact.ParseKey(data) }

// MarshalKey returns the content of a key file: key in PKCS#8, as PEM.
func MarshalKey(key ed25519.PrivateKey) ([]byte, error) { return artefact.MarshalKey(key) }
