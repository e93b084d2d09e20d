package mesh

import (
	"crypto"
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/sha256"
	"crypto/tls"
	"encoding/binary"
	"slices"
	"time"

	"glpc/runtime/internal/seam"
)

// A browser opens WebTransport to a bare IP address only if it is given the hash of the certificate,
// and only if that is valid for at most 14 days. A hash in a link would therefore soon be useless.
//
// But this certificate has nothing to prove, since the handshake inside the pipe proves the agent's
// key. So it is made from the agent's public key and the week alone, and a caller works out the hash
// for itself, however long it has been away. Anyone else can make it too, and gains what it would by
// standing in the path of TCP: the sight of ciphertext.
//
//	week            |   n-1   |    n    |   n+1   |
//	n is shown                [---------)
//	n is valid           [-------------------]        so clocks may differ by 3 days
const (
	week        = 7 * 24 * time.Hour
	clockLeeway = 83 * time.Hour // before and after; in all, two hours short of 14 days
)

func weekOf(t time.Time) int64 { return t.Unix() / int64(week/time.Second) }

// webCertificateHashes gives the hashes of an agent's certificates that are valid at a time.
func webCertificateHashes(name seam.Peer, now time.Time) (hashes [][sha256.Size]byte, err error) {
	for n := weekOf(now.Add(-clockLeeway)); n <= weekOf(now.Add(clockLeeway)); n++ {
		c, err := webCertificate(name, n)
		if err != nil {
			return nil, err
		}
		hashes = append(hashes, sha256.Sum256(c.Certificate[0]))
	}
	return hashes, nil
}

// webCertificate is part of the protocol: every release must make the same bytes. So they
// are spelt out here, where crypto/x509 would be free to change them, and signed by RFC 6979.
func webCertificate(name seam.Peer, n int64) (*tls.Certificate, error) {
	seed := sha256.Sum256(binary.BigEndian.AppendUint64([]byte("glpc WebTransport certificate"+name), uint64(n)))
	seed[0] &= 0x7f // below the order of the curve
	key, err := ecdsa.ParseRawPrivateKey(elliptic.P256(), seed[:])
	if err != nil {
		return nil, err
	}
	point, err := key.PublicKey.Bytes()
	if err != nil {
		return nil, err
	}
	const (
		version3, serial1 = "\xa0\x03\x02\x01\x02", "\x02\x01\x01"
		ecdsaWithSHA256   = "\x30\x0a\x06\x08\x2a\x86\x48\xce\x3d\x04\x03\x02"
		commonNameGLPC    = "\x30\x0f\x31\x0d\x30\x0b\x06\x03\x55\x04\x03\x0c\x04glpc"
		keyOnP256         = "\x30\x13\x06\x07\x2a\x86\x48\xce\x3d\x02\x01\x06\x08\x2a\x86\x48\xce\x3d\x03\x01\x07"
		// Chromium takes no certificate without an extension.
		onlyForSigning = "\xa3\x12\x30\x10\x30\x0e\x06\x03\x55\x1d\x0f\x01\x01\xff\x04\x04\x03\x02\x07\x80"
	)
	start := time.Unix(n*int64(week/time.Second), 0)
	validity := derSequence(derTime(start.Add(-clockLeeway)), derTime(start.Add(week+clockLeeway)))
	body := derSequence([]byte(version3+serial1+ecdsaWithSHA256+commonNameGLPC), validity,
		[]byte(commonNameGLPC), derSequence([]byte(keyOnP256), derBits(point)), []byte(onlyForSigning))
	digest := sha256.Sum256(body)
	signature, err := key.Sign(nil, digest[:], crypto.SHA256)
	if err != nil {
		return nil, err
	}
	return &tls.Certificate{Certificate: [][]byte{derSequence(body, []byte(ecdsaWithSHA256), derBits(signature))}, PrivateKey: key}, nil
}

func derSequence(parts ...[]byte) []byte { return der(0x30, slices.Concat(parts...)) }

func derBits(b []byte) []byte { return der(0x03, append([]byte{0}, b...)) }

func derTime(t time.Time) []byte {
	t = t.UTC()
	if t.Year() < 2050 {
		return der(0x17, []byte(t.Format("060102150405Z")))
	}
	return der(0x18, []byte(t.Format("20060102150405Z")))
}

func der(tag byte, content []byte) []byte {
	switch n := len(content); {
	case n < 0x80:
		return append([]byte{tag, byte(n)}, content...)
	case n < 0x100:
		return append([]byte{tag, 0x81, byte(n)}, content...)
	default:
		return append([]byte{tag, 0x82, byte(n >> 8), byte(n)}, content...)
	}
}
