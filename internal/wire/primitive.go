package wire

import (
	"encoding/binary"
	"fmt"
	"unicode/utf8"
)

// A clen, or compact length, takes one, two or four bytes. These are the
// first values that each form cannot hold.
const (
	clenLimit1 = 1 << 7
	clenLimit2 = 1 << 14
	clenLimit4 = 1 << 30
)

// AppendClen appends a length or an index.
func AppendClen(b []byte, n int) []byte {
	switch u := uint(n); {
	case u < clenLimit1:
		return append(b, byte(u))
	case u < clenLimit2:
		return binary.BigEndian.AppendUint16(b, 0x8000|uint16(u))
	case u < clenLimit4:
		return binary.BigEndian.AppendUint32(b, 0xC000_0000|uint32(u))
	}
	panic(fmt.Sprintf("wire: %d cannot be encoded as a length or an index", n))
}

// AppendText appends text after its length.
func AppendText[T string | []byte](b []byte, text T) []byte {
	return append(AppendClen(b, len(text)), text...)
}

// AppendFlag appends a byte that is 0 or 1.
func AppendFlag(b []byte, set bool) []byte {
	if set {
		return append(b, 1)
	}
	return append(b, 0)
}

// A Decoder reads primitive fields. Its first error sticks, and every later
// read gives zero, so callers check once for a run of fields. Each method is
// told what it is reading, for the error's sake.
type Decoder struct {
	data []byte
	pos  int
	err  *Error
}

// NewDecoder returns a decoder at the start of data.
func NewDecoder(data []byte) Decoder { return Decoder{data: data} }

// Pos returns the number of bytes that have been read.
func (d *Decoder) Pos() int { return d.pos }

// Left returns the number of bytes that have not been read.
func (d *Decoder) Left() int { return len(d.data) - d.pos }

// Rest returns the bytes that have not been read.
func (d *Decoder) Rest() []byte { return d.data[d.pos:] }

// Failed reports whether there has been an error.
func (d *Decoder) Failed() bool { return d.err != nil }

// Refusal returns the first error, or nil.
func (d *Decoder) Refusal() *Error { return d.err }

// Err is [Decoder.Refusal] as an error, which a nil *Error is not.
func (d *Decoder) Err() error {
	if d.err == nil {
		return nil
	}
	return d.err
}

// Fail records an error, unless there has been one.
func (d *Decoder) Fail(rule Rule, format string, args ...any) {
	if d.err == nil {
		d.err = Refuse(rule, format, args...)
	}
}

// End refuses any bytes after what was read.
func (d *Decoder) End(what string) {
	if d.Left() > 0 {
		d.Fail(RuleFraming, "%s is followed by %s", what, Counted(d.Left(), "stray byte"))
	}
}

// Take reads n bytes, which alias the input.
func (d *Decoder) Take(n int, what string) []byte {
	if d.err != nil {
		return nil
	}
	if n > d.Left() {
		d.Fail(RuleFraming, "%s is cut short: it needs %s, with %d left", what, Counted(n, "byte"), d.Left())
		return nil
	}
	d.pos += n
	return d.data[d.pos-n : d.pos : d.pos]
}

// Byte reads one byte.
func (d *Decoder) Byte(what string) byte {
	if pos := d.pos; pos < len(d.data) && d.err == nil {
		d.pos++
		return d.data[pos]
	}
	d.Take(1, what) // for its error
	return 0
}

func (d *Decoder) u64(what string) uint64 {
	if b := d.Take(8, what); b != nil {
		return binary.LittleEndian.Uint64(b)
	}
	return 0
}

// Flag reads what [AppendFlag] wrote.
func (d *Decoder) Flag(what string) bool {
	b := d.Byte(what)
	if b > 1 {
		d.Fail(RuleFraming, "%s is %d, but must be 0 or 1", what, b)
	}
	return b == 1
}

// Clen reads what [AppendClen] wrote.
func (d *Decoder) Clen(what string) int {
	first := d.Byte(what)
	if first < clenLimit1 {
		return int(first)
	}
	more, least := 1, clenLimit1
	if first >= 0xC0 {
		more, least = 3, clenLimit2
	}
	n := int(first & 0x3F)
	for _, b := range d.Take(more, what) {
		n = n<<8 | int(b)
	}
	if n < least {
		d.Fail(RuleFraming, "%s writes %d in %d bytes, which is not its shortest form", what, n, 1+more)
	}
	if d.err != nil {
		return 0
	}
	return n
}

// Count reads the length of a table, and refuses one that the bytes left
// could not hold even if every entry had the smallest size.
func (d *Decoder) Count(smallest int, what string) int {
	n := d.Clen(what)
	if n > d.Left()/smallest {
		d.Fail(RuleFraming, "%s claims %d entries, with only %s left", what, n, Counted(d.Left(), "byte"))
		return 0
	}
	return n
}

// Bytes reads what [AppendText] wrote.
func (d *Decoder) Bytes(what string) []byte { return d.Take(d.Clen(what), what) }

// Text is [Decoder.Bytes] for a field that must be UTF-8.
func (d *Decoder) Text(what string) []byte {
	b := d.Bytes(what)
	if (len(b) != 1 || b[0] >= utf8.RuneSelf) && !utf8.Valid(b) { // most functors are '.'
		d.Fail(RuleFraming, "%s is not valid UTF-8", what)
		return nil
	}
	return b
}

// Counted spells n of a noun, as in "2 bytes".
func Counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
