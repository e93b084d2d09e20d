package wire

import "encoding/binary"

// A Stamp goes before a message, and gives the era of each name in it, in order. It is framing:
// the message itself keeps the paper's bytes. Names that follow one another in one era are a run:
//
//	82  length of the runs  (count  era)...
//
// An era takes 8 bytes, and the other numbers are varints. Names beyond the last run have no era.
type Stamp []byte

const (
	stampByte = 0x82 // no message, term or envelope starts with it
	eraSize   = 8
)

// AppendStamp appends the stamp of the given eras, or nothing if none of them is known.
func AppendStamp(b []byte, eras ...uint64) []byte {
	for len(eras) > 0 && eras[len(eras)-1] == 0 {
		eras = eras[:len(eras)-1]
	}
	var room [4 * (1 + eraSize)]byte
	runs := room[:0]
	for len(eras) > 0 {
		n := 1
		for n < len(eras) && eras[n] == eras[0] {
			n++
		}
		runs = binary.BigEndian.AppendUint64(binary.AppendUvarint(runs, uint64(n)), eras[0])
		eras = eras[n:]
	}
	if len(runs) == 0 {
		return b
	}
	return append(binary.AppendUvarint(append(b, stampByte), uint64(len(runs))), runs...)
}

// CutStamp splits b after its stamp, which may be empty. A stamp that is cut short is
// left in rest, where it is no message.
func CutStamp(b []byte) (s Stamp, rest []byte) {
	if len(b) == 0 || b[0] != stampByte {
		return nil, b
	}
	length, n := binary.Uvarint(b[1:])
	if n <= 0 || length > uint64(len(b)-1-n) {
		return nil, b
	}
	end := 1 + n + int(length)
	return b[:end], b[end:]
}

// Eras reads a stamp.
type Eras struct {
	runs      []byte
	left, era uint64
}

// Eras returns a reader of s, which came from [CutStamp].
func (s Stamp) Eras() Eras {
	if len(s) == 0 {
		return Eras{}
	}
	_, n := binary.Uvarint(s[1:])
	return Eras{runs: s[1+n:]}
}

// Next returns the era of the next name.
func (e *Eras) Next() uint64 {
	for e.left == 0 {
		count, n := binary.Uvarint(e.runs)
		if n <= 0 || len(e.runs) < n+eraSize {
			return 0
		}
		e.left, e.era, e.runs = count, binary.BigEndian.Uint64(e.runs[n:]), e.runs[n+eraSize:]
	}
	e.left--
	return e.era
}
