package wire_test

import (
	"bytes"
	"math/rand/v2"
	"testing"

	"glpc/internal/wire"
)

func TestAStampGivesBackItsEras(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	for range 200 {
		eras := make([]uint64, random.IntN(12))
		for i := range eras {
			eras[i] = []uint64{0, 1, 1 << 63}[random.IntN(3)]
		}
		message := wire.AppendMessageHeader(nil, wire.RequestMessage, wire.Name{Reader: true, Agent: "p", Index: 1})
		stamp, rest := wire.CutStamp(append(wire.AppendStamp(nil, eras...), message...))
		if !bytes.Equal(rest, message) {
			t.Fatalf("the message is %x, want %x", rest, message)
		}
		read := stamp.Eras()
		for i, want := range append(eras, 0) {
			if got := read.Next(); got != want {
				t.Fatalf("era %d is %d, want %d", i, got, want)
			}
		}
	}
}

func TestNamesWithNoErasHaveNoStamp(t *testing.T) {
	if stamp := wire.AppendStamp(nil, 0, 0); len(stamp) > 0 {
		t.Errorf("the stamp is %x", stamp)
	}
}

func TestAStampThatIsCutShortIsNoMessage(t *testing.T) {
	whole := wire.AppendStamp(nil, 7, 7, 8)
	for end := 1; end < len(whole); end++ {
		stamp, rest := wire.CutStamp(whole[:end])
		if _, _, _, err := wire.ReadMessageHeader(rest); len(stamp) > 0 || err == nil {
			t.Errorf("%x passes for a stamp or a message", whole[:end])
		}
	}
}
