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
const protocolID = "/glpc/agent/1"

// A greeting is the first thing that each side of a session sends.
type greeting struct{ incarnation, boot uint64 }

const magic = "GLPA"

func (g greeting) bytes() []byte {
	return binary.BigEndian.AppendUint64(binary.BigEndian.AppendUint64([]byte(magic), g.incarnation), g.boot)
}

func readGreeting(r io.Reader) (greeting, error) {
	var b [16]byte
	if _, err := io.ReadFull(r, b[:len(magic)]); err != nil {
		return greeting{}, err
	}
	if string(b[:len(magic)]) != magic {
		return greeting{}, &offence{garbage, "it sent garbage in place of a greeting"}
	}
	if _, err := io.ReadFull(r, b[:]); err != nil {
		return greeting{}, err
	}
	g := greeting{binary.BigEndian.Uint64(b[:]), binary.BigEndian.Uint64(b[8:])}
	if g.incarnation == 0 {
		return g, &offence{garbage, "its greeting has no incarnation"}
	}
	return g, nil
}

// The kinds of frame. Numbers and lengths are unsigned varints.
const (
	payloadFrame   = 1 + iota // number, length, bytes
	confirmFrame              // the number of the last payload that is stored
	heartbeatFrame            // padding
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

func appendHeartbeat(b []byte) []byte {
	return append(append(b, heartbeatFrame), make([]byte, heartbeatPadding)...)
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
	case heartbeatFrame:
		_, err = r.Discard(heartbeatPadding)
	default:
		err = &offence{garbage, fmt.Sprintf("it sent garbage: no frame is of kind %d", f.kind)}
	}
	return f, err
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
