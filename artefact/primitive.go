package artefact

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

func appendClen(b []byte, n int) []byte {
	switch u := uint(n); {
	case u < clenLimit1:
		return append(b, byte(u))
	case u < clenLimit2:
		return binary.BigEndian.AppendUint16(b, 0x8000|uint16(u))
	case u < clenLimit4:
		return binary.BigEndian.AppendUint32(b, 0xC000_0000|uint32(u))
	}
	panic(fmt.Sprintf("artefact: %d cannot be encoded as a length or an index", n))
}

func appendText[T string | []byte](b []byte, text T) []byte {
	return append(appendClen(b, len(text)), text...)
}

func appendFlag(b []byte, set bool) []byte {
	if set {
		return append(b, 1)
	}
	return append(b, 0)
}

// A decoder reads primitive fields. Its first error sticks, and every later
// read gives zero, so callers check once for a run of fields. Each method is
// told what it is reading, for the error's sake.
type decoder struct {
	data []byte
	pos  int
	err  *Error
}

func (d *decoder) left() int    { return len(d.data) - d.pos }
func (d *decoder) rest() []byte { return d.data[d.pos:] }

// failure is d.err as an error, which a nil *Error is not.
func (d *decoder) failure() error {
	if d.err == nil {
		return nil
	}
	return d.err
}

func (d *decoder) fail(rule Rule, format string, args ...any) {
	if d.err == nil {
		d.err = refuse(rule, format, args...)
	}
}

// end refuses any bytes after what was read.
func (d *decoder) end(what string) {
	if d.left() > 0 {
		d.fail(RuleFraming, "%s is followed by %s", what, counted(d.left(), "stray byte"))
	}
}

func (d *decoder) take(n int, what string) []byte {
	if d.err != nil {
		return nil
	}
	if n > d.left() {
		d.fail(RuleFraming, "%s is cut short: it needs %s, with %d left", what, counted(n, "byte"), d.left())
		return nil
	}
	d.pos += n
	return d.data[d.pos-n : d.pos : d.pos]
}

func (d *decoder) u8(what string) byte {
	if pos := d.pos; pos < len(d.data) && d.err == nil {
		d.pos++
		return d.data[pos]
	}
	d.take(1, what) // for its error
	return 0
}

func (d *decoder) u64(what string) uint64 {
	if b := d.take(8, what); b != nil {
		return binary.LittleEndian.Uint64(b)
	}
	return 0
}

func (d *decoder) flag(what string) bool {
	b := d.u8(what)
	if b > 1 {
		d.fail(RuleFraming, "%s is %d, but must be 0 or 1", what, b)
	}
	return b == 1
}

func (d *decoder) clen(what string) int {
	first := d.u8(what)
	if first < clenLimit1 {
		return int(first)
	}
	more, least := 1, clenLimit1
	if first >= 0xC0 {
		more, least = 3, clenLimit2
	}
	n := int(first & 0x3F)
	for _, b := range d.take(more, what) {
		n = n<<8 | int(b)
	}
	if n < least {
		d.fail(RuleFraming, "%s writes %d in %d bytes, which is not its shortest form", what, n, 1+more)
	}
	if d.err != nil {
		return 0
	}
	return n
}

// count reads the length of a table, and refuses one that the bytes left
// could not hold even if every entry had the smallest size.
func (d *decoder) count(smallest int, what string) int {
	n := d.clen(what)
	if n > d.left()/smallest {
		d.fail(RuleFraming, "%s claims %d entries, with only %s left", what, n, counted(d.left(), "byte"))
		return 0
	}
	return n
}

func (d *decoder) bytes(what string) []byte { return d.take(d.clen(what), what) }

func (d *decoder) text(what string) []byte {
	b := d.bytes(what)
	if (len(b) != 1 || b[0] >= utf8.RuneSelf) && !utf8.Valid(b) { // most functors are '.'
		d.fail(RuleFraming, "%s is not valid UTF-8", what)
		return nil
	}
	return b
}

func counted(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}
