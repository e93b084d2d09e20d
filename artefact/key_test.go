package artefact

import (
	"crypto/ecdsa"
	"crypto/elliptic"
	"crypto/rand"
	"crypto/rsa"
	"crypto/x509"
	"encoding/binary"
	"encoding/pem"
	"strings"
	"testing"
	"unicode/utf16"

	"glpc/internal/wire/wiretest"
)

func inUTF16(text string, order binary.AppendByteOrder) string {
	var b []byte
	for _, unit := range utf16.Encode([]rune(text)) {
		b = order.AppendUint16(b, unit)
	}
	return string(b)
}

func inPEM(kind string, der []byte) string {
	return string(pem.EncodeToMemory(&pem.Block{Type: kind, Bytes: der}))
}

func TestKeyFileIsReadHoweverItWasSaved(t *testing.T) {
	data, err := MarshalKey(wiretest.Key)
	wiretest.Must(t, err)
	text := string(data)
	wiretest.Same(t, "file", text, inPEM("PRIVATE KEY", []byte("\x30\x2e\x02\x01\x00\x30\x05\x06\x03\x2b\x65\x70\x04\x22\x04\x20"+string(wiretest.Key.Seed()))))
	for name, saved := range map[string]string{
		"as written":         text,
		"no final line end":  strings.TrimSpace(text),
		"byte-order mark":    "\ufeff" + text,
		"CR LF":              strings.ReplaceAll(text, "\n", "\r\n"),
		"CR":                 strings.ReplaceAll(text, "\n", "\r"),
		"indented":           "my key:\n  " + strings.ReplaceAll(text, "\n", "\n  "),
		"UTF-16LE":           inUTF16("\ufeff"+text, binary.LittleEndian),
		"UTF-16BE, unmarked": inUTF16(text, binary.BigEndian),
		"after a public key": inPEM("PUBLIC KEY", nil) + text,
	} {
		if key, err := ParseKey([]byte(saved)); err != nil || !key.Equal(wiretest.Key) {
			t.Errorf("%s: got another key, or error %v", name, err)
		}
	}
}

func TestWrongKeyFileIsNamed(t *testing.T) {
	der := func(b []byte, err error) []byte {
		wiretest.Must(t, err)
		return b
	}
	rsaKey, err := rsa.GenerateKey(rand.Reader, 1024)
	wiretest.Must(t, err)
	ecKey, err := ecdsa.GenerateKey(elliptic.P256(), rand.Reader)
	wiretest.Must(t, err)
	ours := der(x509.MarshalPKCS8PrivateKey(wiretest.Key))
	for _, c := range []struct{ file, want string }{
		{"", "empty"},
		{"hello", "no PEM block"},
		{inPEM("OPENSSH PRIVATE KEY", ours), "an OpenSSH key"},
		{"ssh-ed25519 AAAAC3Nza", "an OpenSSH public key"},
		{inPEM("PRIVATE KEY", der(x509.MarshalPKCS8PrivateKey(rsaKey))), "an RSA key"},
		{inPEM("RSA PRIVATE KEY", x509.MarshalPKCS1PrivateKey(rsaKey)), "an RSA key"},
		{inPEM("PRIVATE KEY", der(x509.MarshalPKCS8PrivateKey(ecKey))), "an EC key"},
		{inPEM("EC PRIVATE KEY", der(x509.MarshalECPrivateKey(ecKey))), "an EC key"},
		{inPEM("PUBLIC KEY", der(x509.MarshalPKIXPublicKey(wiretest.Key.Public()))), "a public key"},
		{inPEM("ENCRYPTED PRIVATE KEY", ours), "an encrypted key"},
		{PublicKeyOf(wiretest.Key).String() + "\n", "raw hex"},
		{string(ours), "binary DER"},
		{inPEM("PRIVATE KEY", ours)[:60], "cut short"},
		{inPEM("PRIVATE KEY", ours[:20]), "damaged"},
		{"GLPW\x02", "a compiled program"},
	} {
		if _, err := ParseKey([]byte(c.file)); err == nil || !strings.Contains(err.Error(), c.want) {
			t.Errorf("got %v, want an error that says %q", err, c.want)
		}
	}
}
