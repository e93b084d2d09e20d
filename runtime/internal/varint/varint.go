// Package varint reads the numbers and byte strings of the stored formats.
package varint

import (
	"encoding/binary"
	"errors"
	"fmt"
)

// ErrMalformed is the error of a Reader whose input is cut short or out of range.
var ErrMalformed = errors.New("it is malformed")

// AppendBytes appends b with its length before it.
func AppendBytes[T string | []byte](to []byte, b T) []byte {
	return append(binary.AppendUvarint(to, uint64(len(b))), b...)
}

// A Reader reads from Data. After its first error it gives only zeros.
type Reader struct {
	Data []byte
	Err  error
}

// Malformed returns an error that wraps ErrMalformed, and says what is wrong.
func Malformed(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrMalformed, fmt.Sprintf(format, args...))
}

// Refuse records that the input is malformed, and why, unless it has been refused already.
func (r *Reader) Refuse(format string, args ...any) {
	if r.Err == nil {
		r.Err = Malformed(format, args...)
	}
	r.Data = nil
}

// advance passes a number of the size that package binary has given.
func (r *Reader) advance(size int) {
	switch {
	case size == 0:
		r.Refuse("it ends where a number should be")
	case size < 0:
		r.Refuse("a number has more than 64 bits")
	default:
		r.Data = r.Data[size:]
	}
}

// Byte reads one byte.
func (r *Reader) Byte() byte {
	if len(r.Data) == 0 {
		r.Refuse("it ends too soon")
		return 0
	}
	b := r.Data[0]
	r.Data = r.Data[1:]
	return b
}

// Uint reads an unsigned number.
func (r *Reader) Uint() uint64 {
	n, size := binary.Uvarint(r.Data)
	r.advance(size)
	return n
}

// Int reads a signed number.
func (r *Reader) Int() int64 {
	n, size := binary.Varint(r.Data)
	r.advance(size)
	return n
}

// Below reads the number of one of some things, which must be less than limit.
func (r *Reader) Below(limit int, thing string) int {
	n := r.Uint()
	if n >= uint64(limit) {
		r.Refuse("it names %s %d, and there are %d", thing, n, limit)
		return 0
	}
	return int(n)
}

// Count reads the number of things that follow, each of at least a byte.
func (r *Reader) Count() int {
	n := r.Uint()
	if n > uint64(len(r.Data)) {
		r.Refuse("it counts %d parts, with %d bytes left", n, len(r.Data))
		return 0
	}
	return int(n)
}

// Bytes reads what AppendBytes wrote. The result is part of Data.
func (r *Reader) Bytes() []byte {
	n := r.Count()
	b := r.Data[:n:n]
	r.Data = r.Data[n:]
	return b
}
