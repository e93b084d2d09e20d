package artefact

import (
	"bytes"
	"crypto/ed25519"
	"fmt"
	"io"

	"glpc/internal/isa"
	"glpc/internal/memory"
	"glpc/internal/wire"
)

// The only versions that this package reads and writes.
const (
	Format         = 2
	InstructionSet = isa.Name
)

// MaxSize is the most bytes that an artefact may have, the certificate included.
const MaxSize = 64 << 20

const magic = "GLPW"

// A Body is a compiled program: all of an artefact but its certificate.
type Body struct {
	Name    string
	Types   string // the type definitions that the declarations reach, a line each
	Exports []Export
	Symbols []Symbol
	Code    []byte
}

// An Export is a procedure that may be called from outside.
type Export struct {
	Name        string
	Arity       int
	Declaration string // empty if the procedure has none
}

// String returns name/arity, safe to show on a terminal.
func (e Export) String() string { return wire.Label(e.Name, e.Arity) }

// A Symbol is something that code calls: a procedure compiled into the code
// section, or a codeless name that the loader binds. Its String method gives
// name/arity, and its fields are:
//
//	Name           string
//	Arity          int
//	Compiled       bool
//	Offset, Length int // of a compiled symbol's code
type Symbol = isa.Symbol

// Disassemble writes a listing of every procedure to w: an instruction a line,
// after its offset in the procedure. The code need not be well formed. If some
// of it does not decode, the listing stops there and the error says why.
func (b *Body) Disassemble(w io.Writer) error { return isa.Disassemble(w, b.Symbols, b.Code) }

// Sign returns the artefact of b: its encoding, then key's certificate that it
// was compiled from the source with the given identity. Equal arguments give
// equal bytes.
func (b *Body) Sign(source Hash, key ed25519.PrivateKey) []byte {
	body := b.encode()
	return appendCertificate(body, certify(body, source, key))
}

func (b *Body) encode() []byte {
	out := append(append(memory.Make[byte](b.roughSize()), magic...), Format)
	out = wire.AppendText(out, InstructionSet)
	out = wire.AppendText(out, b.Name)
	out = wire.AppendText(out, b.Types)
	out = wire.AppendClen(out, len(b.Exports))
	for _, e := range b.Exports {
		out = wire.AppendClen(wire.AppendText(out, e.Name), e.Arity)
		out = wire.AppendText(out, e.Declaration)
	}
	out = wire.AppendClen(out, len(b.Symbols))
	for _, s := range b.Symbols {
		out = wire.AppendClen(wire.AppendText(out, s.Name), s.Arity)
		out = wire.AppendFlag(out, !s.Compiled)
		if s.Compiled {
			out = wire.AppendClen(wire.AppendClen(out, s.Offset), s.Length)
		}
	}
	return wire.AppendText(out, b.Code)
}

// roughSize is about the most bytes that the artefact of b has.
func (b *Body) roughSize() int {
	const fixedFields, numbers = 256, 16
	size := fixedFields + len(b.Name) + len(b.Types) + len(b.Code)
	for _, e := range b.Exports {
		size += len(e.Name) + len(e.Declaration) + numbers
	}
	for _, s := range b.Symbols {
		size += len(s.Name) + numbers
	}
	return size
}

// A File is a decoded artefact.
type File struct {
	Body        Body
	Certificate Certificate

	signed []byte // the body as it was decoded
}

// HasMagic reports whether data starts as an artefact of any version does.
func HasMagic(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }

// Decode splits an artefact into its sections, which alias data. It checks the
// versions, the size and the framing. [File.Verify] checks the certificate,
// and the loader the rest.
func Decode(data []byte) (*File, error) {
	if !HasMagic(data) {
		return nil, wire.Refuse(wire.RuleVersion, "not a GLP artefact: %s", describeForeign(data))
	}
	d := wire.NewDecoder(data)
	d.Take(len(magic), "the magic")
	if err := checkVersions(&d); err != nil {
		return nil, err
	}
	if len(data) > MaxSize {
		d.Fail(wire.RuleLimit, "the artefact is larger than the limit of %d MiB", MaxSize>>20)
	}
	f := &File{Body: decodeBody(&d)}
	f.signed = data[:d.Pos()]
	f.Certificate = decodeCertificate(&d)
	d.End("the certificate")
	if d.Failed() {
		return nil, d.Err()
	}
	return f, nil
}

// Verify checks that the certificate vouches for the bytes that were decoded.
//
// Anyone can sign a program: whether to trust the signer is the caller's decision.
func (f *File) Verify() error { return f.Certificate.verify(f.signed) }

func checkVersions(d *wire.Decoder) error {
	format := d.Byte("the code format's version")
	if d.Failed() {
		return d.Err()
	}
	found := fmt.Sprintf("code format %d", format)
	set := string(d.Text("the instruction set's name"))
	if format == Format && (set == InstructionSet || d.Failed()) {
		return d.Err()
	}
	// Another format may lay out its header in another way.
	if !d.Failed() {
		found += " with instruction set " + wire.Brief(set)
	}
	return wire.Refuse(wire.RuleVersion, "the artefact has %s, but only code format %d with instruction set %s is supported; compile it again from its source",
		found, Format, wire.Brief(InstructionSet))
}

func decodeBody(d *wire.Decoder) (b Body) {
	const smallestEntry = 3 // an empty name, an arity and one more byte
	b.Name = string(d.Text("the program's name"))
	b.Types = string(d.Text("the interface's type text"))
	for n := d.Count(smallestEntry, "the export table"); n > 0 && !d.Failed(); n-- {
		b.Exports = append(memory.Doubled(b.Exports), Export{
			Name:        string(d.Text("an export's name")),
			Arity:       d.Clen("an export's arity"),
			Declaration: string(d.Text("an export's declaration")),
		})
	}
	for n := d.Count(smallestEntry, "the symbol table"); n > 0 && !d.Failed(); n-- {
		b.Symbols = append(memory.Doubled(b.Symbols), decodeSymbol(d))
	}
	b.Code = d.Bytes("the code section")
	return b
}

func decodeSymbol(d *wire.Decoder) Symbol {
	s := Symbol{
		Name:     string(d.Text("a symbol's name")),
		Arity:    d.Clen("a symbol's arity"),
		Compiled: !d.Flag("a symbol's kind"),
	}
	if s.Compiled {
		s.Offset, s.Length = d.Clen("a symbol's offset"), d.Clen("a symbol's length")
	}
	return s
}

// describeForeign guesses what a file without the magic is.
func describeForeign(data []byte) string {
	const sample = 4096
	start := data[:min(len(data), sample)]
	text := bytes.TrimSpace(asciiLines(start))
	isText := !bytes.ContainsFunc(start, func(r rune) bool { return 0 < r && r < '\t' })
	switch {
	case len(data) == 0:
		return "the file is empty"
	case bytes.HasPrefix(text, []byte("-----BEGIN")):
		return "it looks like a key file"
	case isText && (bytes.Contains(text, []byte(":-")) || bytes.Contains(text, []byte(").\n")) || bytes.HasSuffix(text, []byte("."))):
		return "it looks like GLP source, which `glpc build` compiles into one"
	}
	return "it does not start with " + magic
}
