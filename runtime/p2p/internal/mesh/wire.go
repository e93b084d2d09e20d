package mesh

import (
	"bufio"
	"encoding/binary"
	"fmt"
	"io"
	"slices"

	"glpc/runtime/internal/seam"
)

// protocolID names the bytes of this file. Any change to them needs a new version.
const protocolID = "/glpc/agent/2"

const magic = "GLPA"

// appendNumbers appends each number in 8 bytes.
func appendNumbers(b []byte, numbers ...*uint64) []byte {
	for _, n := range numbers {
		b = binary.BigEndian.AppendUint64(b, *n)
	}
	return b
}

func readNumbers(r io.Reader, numbers ...*uint64) error {
	b := make([]byte, 8*len(numbers))
	if _, err := io.ReadFull(r, b); err != nil {
		return err
	}
	for i, n := range numbers {
		*n = binary.BigEndian.Uint64(b[8*i:])
	}
	return nil
}

// A greeting is the first thing that each side of a session sends, on either wire.
type greeting struct{ incarnation, boot uint64 }

func (g greeting) bytes() []byte { return appendNumbers([]byte(magic), &g.incarnation, &g.boot) }

func readGreeting(r io.Reader) (g greeting, err error) {
	var b [len(magic)]byte
	if _, err := io.ReadFull(r, b[:]); err != nil {
		return g, err
	}
	if string(b[:]) != magic {
		return g, &offence{garbage, "it sent garbage in place of a greeting"}
	}
	if err := readNumbers(r, &g.incarnation, &g.boot); err != nil {
		return g, err
	}
	if g.incarnation == 0 {
		return g, &offence{garbage, "its greeting has no incarnation"}
	}
	return g, nil
}

// fields lists the numbers that follow the greeting.
func (m *memory) fields() []*uint64 {
	return []*uint64{&m.peer, &m.conversation, &m.past, &m.received, &m.era, &m.confirmed}
}

func (m memory) bytes() []byte { return appendNumbers(m.greeting.bytes(), m.fields()...) }

func readMemory(r io.Reader) (m memory, err error) {
	if m.greeting, err = readGreeting(r); err != nil {
		return m, err
	}
	err = readNumbers(r, m.fields()...)
	return m, err
}

func (v verdict) bytes() []byte { return appendNumbers([]byte{byte(v.finding)}, &v.conversation) }

func readVerdict(r io.Reader) (verdict, error) {
	var b [9]byte
	if _, err := io.ReadFull(r, b[:]); err != nil {
		return verdict{}, err
	}
	v := verdict{finding(b[0]), binary.BigEndian.Uint64(b[1:])}
	if v.finding >= findings || v.finding == begun && v.conversation == 0 {
		return v, &offence{garbage, "it sent garbage in place of a verdict"}
	}
	return v, nil
}

// The kinds of frame. Numbers and lengths are unsigned varints.
const (
	payloadFrame   = 1 + iota // number, length, bytes
	confirmFrame              // the number of the last payload that is stored
	heartbeatFrame            // padding

	// The first wire lacks these.
	eraFrame    // the era of the payloads that follow, in 8 bytes
	probeFrame  // padding; it asks whether the process is alive
	answerFrame // padding; it says so
)

// heartbeatPadding makes a QUIC packet long enough to be answered with a
// stateless reset, by a peer that has crashed and come back on the same port.
const heartbeatPadding = 32

func appendPayloadHeader(b []byte, number uint64, length int) []byte {
	return binary.AppendUvarint(binary.AppendUvarint(append(b, payloadFrame), number), uint64(length))
}

func appendConfirm(b []byte, number uint64) []byte {
	return binary.AppendUvarint(append(b, confirmFrame), number)
}

func appendEra(b []byte, era uint64) []byte { return appendNumbers(append(b, eraFrame), &era) }

func appendPadded(b []byte, kind byte) []byte {
	return append(append(b, kind), make([]byte, heartbeatPadding)...)
}

// An offence is a breach of the protocol, as against a failure of the network.
type offence struct {
	topic topic
	what  string
}

func (o *offence) Error() string { return o.what }

type frame struct {
	kind    byte
	number  uint64
	payload []byte
}

type frameReader struct {
	*bufio.Reader
	arena arena
}

func (r *frameReader) next() (f frame, err error) {
	if f.kind, err = r.ReadByte(); err != nil {
		return f, err
	}
	switch f.kind {
	case payloadFrame:
		if f.number, err = r.number(); err == nil {
			f.payload, err = r.payload()
		}
	case confirmFrame:
		f.number, err = r.number()
	case eraFrame:
		f.number, err = r.era()
	case heartbeatFrame, probeFrame, answerFrame:
		_, err = r.Discard(heartbeatPadding)
	default:
		err = &offence{garbage, fmt.Sprintf("it sent garbage: no frame is of kind %d", f.kind)}
	}
	return f, err
}

func (r *frameReader) era() (era uint64, err error) {
	err = readNumbers(r, &era)
	return era, err
}

// number differs from [binary.ReadUvarint] in that it tells an offence from a failure.
func (r *frameReader) number() (n uint64, err error) {
	for shift := 0; shift < 63; shift += 7 {
		b, err := r.ReadByte()
		n |= uint64(b&0x7f) << shift
		if err != nil || b < 0x80 {
			return n, err
		}
	}
	return 0, &offence{garbage, "it sent garbage: a number of over 63 bits"}
}

// payload takes memory as bytes come, and not for the length that is claimed.
func (r *frameReader) payload() ([]byte, error) {
	length, err := r.number()
	if err != nil {
		return nil, err
	}
	if length > seam.MaxPayload {
		return nil, &offence{oversized, fmt.Sprintf("it sent an oversized frame: %d bytes, where the limit is %d", length, seam.MaxPayload)}
	}
	payload := r.arena.take(min(int(length), largestBlock))
	_, err = io.ReadFull(r, payload)
	for have := len(payload); err == nil && have < int(length); have = len(payload) {
		more := min(3*have, int(length)-have)
		payload = slices.Grow(payload, more)[:have+more]
		_, err = io.ReadFull(r, payload[have:])
	}
	return payload, err
}
