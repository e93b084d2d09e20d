// Package curve refuses the Ed25519 keys that nobody holds.
//
// Eight points of the curve have an order that divides 8. No secret gives one
// as its public key, and anyone can sign for one: with the neutral point as the
// key and as R, and 0 as S, the equation [S]B = R + [k]A holds for every message.
// RFC 8032 lets them pass, and so does crypto/ed25519.
package curve

import (
	"crypto/ed25519"
	"errors"
	"slices"
)

// A point is encoded as its y in little-endian order, with the sign of its x in the top bit.
const (
	pointSize = ed25519.PublicKeySize
	signOfX   = 0x80
)

// smallOrderYs are the ys of the eight points. A decoder reduces y modulo
// p = 2²⁵⁵ − 19, which gives 0 and 1 a second spelling.
var smallOrderYs = [...]string{
	"\x01\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00", // order 1
	"\xee\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x7f", // order 1, as p + 1
	"\xec\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x7f", // order 2
	"\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00\x00", // order 4
	"\xed\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\xff\x7f", // order 4, as p
	"\x26\xe8\x95\x8f\xc2\xb2\x27\xb0\x45\xc3\xf4\x89\xf2\xef\x98\xf0\xd5\xdf\xac\x05\xd3\xc6\x33\x39\xb1\x38\x02\x88\x6d\x53\xfc\x05", // order 8
	"\xc7\x17\x6a\x70\x3d\x4d\xd8\x4f\xba\x3c\x0b\x76\x0d\x10\x67\x0f\x2a\x20\x53\xfa\x2c\x39\xcc\xc6\x4e\xc7\xfd\x77\x92\xac\x03\x7a", // order 8
}

// ErrSmallOrder is the reason to give for refusing a key of which [SmallOrder] is true.
var ErrSmallOrder = errors.New("it is a point of small order, for which anyone can sign")

// SmallOrder reports whether key is any encoding, canonical or not, of a point
// of small order. It is false of bytes that are no point at all: no signature
// verifies under those.
func SmallOrder(key []byte) bool {
	if len(key) != pointSize {
		return false
	}
	y := [pointSize]byte(key)
	y[pointSize-1] &^= signOfX
	return slices.Contains(smallOrderYs[:], string(y[:]))
}

// Verify is [ed25519.Verify], but is false if the key or the signature's R has
// small order. Signing as RFC 8032 says gives such an R once in 2²⁵² times, and
// verifiers disagree about it.
func Verify(key [ed25519.PublicKeySize]byte, message []byte, signature [ed25519.SignatureSize]byte) bool {
	r := signature[:pointSize]
	return !SmallOrder(key[:]) && !SmallOrder(r) && ed25519.Verify(key[:], message, signature[:])
}
