// Package varint reads the numbers and byte strings of the stored formats.
package varint

import (
	"encoding/binary"
	"errors"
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

// Fail records that the input is malformed.
func (r *Reader) Fail() {
	if r.Err == nil {
		r.Err = ErrMalformed
	}
	r.Data = nil
}

func (r *Reader) advance(n int) {
	if n <= 0 {
		r.Fail()
		return
	}
	r.Data = r.Data[n:]
}

// Byte reads one byte.
func (r *Reader) Byte() byte {
	if len(r.Data) == 0 {
		r.Fail()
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

// Below reads an unsigned number that must be less than limit.
func (r *Reader) Below(limit int) int {
	n := r.Uint()
	if n >= uint64(limit) {
		r.Fail()
		return 0
	}
	return int(n)
}

// Count reads the number of things that follow, each of at least a byte.
func (r *Reader) Count() int {
	n := r.Below(len(r.Data) + 1)
	if n > len(r.Data) {
		r.Fail()
		return 0
	}
	return n
}

// Bytes reads what AppendBytes wrote. The result is part of Data.
func (r *Reader) Bytes() []byte {
	n := r.Count()
	b := r.Data[:n:n]
	r.Data = r.Data[n:]
	return b
}
