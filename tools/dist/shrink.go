package main

import (
	"bytes"
	"encoding/base64"
	"encoding/binary"
	"errors"
	"os"
	"slices"
)

// A page's first load is nearly all WebAssembly, and this file takes a quarter off that once it is compressed.

// inlined lists the packages whose speed is the interpreter's, or a signature's. In the rest, inlining costs more in bytes than it saves in time.
var inlined = []string{
	"runtime", "internal/...", "sync/...", "math/bits", "cmp", "slices", "encoding/binary",
	"crypto/internal/fips140deps/...", "crypto/internal/fips140/edwards25519/...", "crypto/internal/fips140/sha256",
	"crypto/internal/fips140/sha512", "vendor/golang.org/x/crypto/...", "glpc/internal/...",
	"glpc/runtime/internal/heap", "glpc/runtime/internal/interp", "glpc/runtime/internal/general", "glpc/runtime/internal/engine",
	"glpc/runtime/internal/schedule", "glpc/runtime/internal/number", "glpc/runtime/internal/program", "glpc/runtime/internal/varint",
}

// smallWasm builds a program for a browser, by way of the file at path.
func smallWasm(pkg, path string) ([]byte, error) {
	// Of all that is linked, only secp256k1 heeds the tag tinygo. It then does without its table.
	args := []string{"-tags=tinygo,nethttpomithttp2", "-ldflags=-s -w", "-gcflags=all=-l"}
	for _, pattern := range inlined {
		args = append(args, "-gcflags="+pattern+"=")
	}
	if err := (target{"js", "wasm"}).goTool("build", append(args, "-o", path, pkg)...); err != nil {
		return nil, err
	}
	module, err := os.ReadFile(path)
	if err != nil {
		return nil, err
	}
	return shrink(module)
}

var errNotWasm = errors.New("the linker's WebAssembly is not of the form expected")

// shrink rewrites a module's data as one segment. The linker makes 100,000 so as to leave
// out zeros, but zeros compress to nothing and the segments' offsets do not.
func shrink(module []byte) ([]byte, error) {
	const header, dataSection = "\x00asm\x01\x00\x00\x00", 11
	r := wasmReader{rest: module}
	r.expect(header)
	small := []byte(header)
	for len(r.rest) > 0 && !r.failed {
		kind := r.number()
		content := r.take(r.number())
		if kind == dataSection {
			memory, err := initialMemory(content)
			if err != nil {
				return nil, err
			}
			blankCurveTable(memory)
			content = slices.Concat(binary.AppendUvarint([]byte("\x01"+segmentStart+"\x00"+segmentEnd), uint64(len(memory))), memory)
		}
		small = append(binary.AppendUvarint(append(small, byte(kind)), uint64(len(content))), content...)
	}
	if r.failed {
		return nil, errNotWasm
	}
	return small, nil
}

// These stand round a segment's offset: memory 0 and i32.const, and then end.
const segmentStart, segmentEnd = "\x00\x41", "\x0b"

func initialMemory(section []byte) (memory []byte, err error) {
	r := wasmReader{rest: section}
	for count := r.number(); count > 0 && !r.failed; count-- {
		r.expect(segmentStart)
		offset := r.number() // it is signed, but never negative
		r.expect(segmentEnd)
		data := r.take(r.number())
		memory = append(memory, make([]byte, max(0, offset+len(data)-len(memory)))...)
		copy(memory[offset:], data)
	}
	if r.failed {
		return nil, errNotWasm
	}
	return memory, nil
}

// blankCurveTable zeroes the half megabyte of secp256k1 that libp2p brings. Nothing reads it in this build, but the linker cannot tell.
func blankCurveTable(memory []byte) {
	const opening, length = "eJyk2wNCIAgAAMBs27Zt27a52bZt27Zt27Ztu+4RN/8YgP8pmqLC650yqn+RN9o5", 698032
	if at := bytes.Index(memory, []byte(opening)); at >= 0 && at+length <= len(memory) && isBase64(memory[at:at+length]) {
		clear(memory[at : at+length])
	}
}

func isBase64(text []byte) bool {
	_, err := base64.StdEncoding.AppendDecode(nil, text)
	return err == nil
}

type wasmReader struct {
	rest   []byte
	failed bool
}

func (r *wasmReader) number() int {
	n, size := binary.Uvarint(r.rest)
	if size <= 0 || n >= 1<<30 {
		r.failed = true
		return 0
	}
	r.rest = r.rest[size:]
	return int(n)
}

func (r *wasmReader) take(n int) (taken []byte) {
	if n > len(r.rest) {
		r.failed = true
		return nil
	}
	taken, r.rest = r.rest[:n], r.rest[n:]
	return taken
}

func (r *wasmReader) expect(text string) {
	if string(r.take(len(text))) != text {
		r.failed = true
	}
}
