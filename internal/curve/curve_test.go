package curve

import (
	"crypto/ed25519"
	"crypto/sha512"
	"math/big"
	"slices"
	"testing"
)

var p = new(big.Int).Sub(new(big.Int).Lsh(big.NewInt(1), 255), big.NewInt(19))

func littleEndian(n *big.Int) [32]byte {
	b := n.FillBytes(make([]byte, 32))
	slices.Reverse(b)
	return [32]byte(b)
}

func number(littleEndian []byte) *big.Int {
	b := slices.Clone(littleEndian)
	slices.Reverse(b)
	return new(big.Int).SetBytes(b)
}

// smallOrderEncodings works the points out from the curve, −x² + y² = 1 + dx²y².
// One of order 8 doubles to one with y = 0, so x² = −y², and dy⁴ + 2y² − 1 = 0.
func smallOrderEncodings() (keys [][32]byte) {
	one := big.NewInt(1)
	over := func(a, b *big.Int) *big.Int {
		quotient := new(big.Int).Mul(a, new(big.Int).ModInverse(b, p))
		return quotient.Mod(quotient, p)
	}
	d := over(big.NewInt(-121665), big.NewInt(121666))
	ys := []*big.Int{big.NewInt(0), one, new(big.Int).Sub(p, one)}
	root := new(big.Int).ModSqrt(new(big.Int).Add(d, one), p)
	for _, r := range []*big.Int{root, new(big.Int).Neg(root)} {
		if y := new(big.Int).ModSqrt(over(new(big.Int).Sub(r, one), d), p); y != nil {
			ys = append(ys, y, new(big.Int).Sub(p, y))
		}
	}
	for _, y := range ys {
		for ; y.BitLen() <= 255; y = new(big.Int).Add(y, p) {
			keys = append(keys, littleEndian(y), littleEndian(new(big.Int).SetBit(y, 255, 1)))
		}
	}
	return keys
}

func TestEveryEncodingOfSmallOrderIsRefused(t *testing.T) {
	keys := smallOrderEncodings()
	if len(keys) != 14 {
		t.Fatalf("worked out %d encodings, want 14", len(keys))
	}
	forged := [64]byte{1} // R is the neutral point, and S is 0
	for _, key := range keys {
		if !SmallOrder(key[:]) {
			t.Errorf("%x is not seen to have small order", key)
		}
		fooled := false
		for i := range byte(100) {
			fooled = fooled || ed25519.Verify(key[:], []byte{i}, forged[:])
			if Verify(key, []byte{i}, forged) {
				t.Errorf("a forgery of %d verifies under %x", i, key)
			}
		}
		if !fooled {
			t.Errorf("no forgery under %x passes even the plain check", key)
		}
	}
}

func TestRealKeysPass(t *testing.T) {
	for i := range byte(20) {
		seed := [32]byte{i}
		private := ed25519.NewKeyFromSeed(seed[:])
		key, signature := [32]byte(private[32:]), [64]byte(ed25519.Sign(private, seed[:]))
		if SmallOrder(key[:]) || !Verify(key, seed[:], signature) || Verify(key, nil, signature) {
			t.Errorf("the key of the seed %x is misjudged", seed)
		}
	}
	if SmallOrder(nil) || SmallOrder(make([]byte, 33)) {
		t.Error("bytes of another length are taken for a point")
	}
}

// The holder of a key can sign with a nonce of 0, which makes R the neutral point.
func TestSmallOrderRIsRefused(t *testing.T) {
	order, _ := new(big.Int).SetString("7237005577332262213973186563042994240857116359379907606001950938285454250989", 10)
	seed, message, r := make([]byte, 32), []byte("pay"), [32]byte{1}
	key := [32]byte(ed25519.NewKeyFromSeed(seed)[32:])
	secret := sha512.Sum512(seed)
	secret[0] &= 248
	secret[31] = secret[31]&63 | 64
	challenge := sha512.Sum512(slices.Concat(r[:], key[:], message))
	product := new(big.Int).Mul(number(challenge[:]), number(secret[:32]))
	s := littleEndian(product.Mod(product, order))
	signature := [64]byte(slices.Concat(r[:], s[:]))
	if !ed25519.Verify(key[:], message, signature[:]) {
		t.Fatal("the signature does not pass even the plain check")
	}
	if Verify(key, message, signature) {
		t.Error("it verifies")
	}
}
