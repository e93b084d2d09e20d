package artefact

import (
	"bytes"
	"crypto/ed25519"
	"fmt"
)

// The only versions that this package reads and writes.
const (
	Format         = 2
	InstructionSet = "glp-isa-1"
)

// The limits of an artefact.
const (
	MaxSize  = 64 << 20 // bytes, the certificate included
	MaxArity = 1024     // of a procedure
	MaxDepth = 10_000   // of nested structures; a cell in the tail of a cell adds none
)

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
func (e Export) String() string { return label(e.Name, e.Arity) }

// A Symbol is something that code calls: a procedure compiled into the code
// section, or a codeless name that the loader binds.
type Symbol struct {
	Name           string
	Arity          int
	Compiled       bool
	Offset, Length int // of a compiled symbol's code
}

// String returns name/arity, safe to show on a terminal.
func (s Symbol) String() string { return label(s.Name, s.Arity) }

// Sign returns the artefact of b: its encoding, then key's certificate that it
// was compiled from the source with the given identity. Equal arguments give
// equal bytes.
func (b *Body) Sign(source Hash, key ed25519.PrivateKey) []byte {
	body := b.encode()
	return appendCertificate(body, certify(body, source, key))
}

func (b *Body) encode() []byte {
	out := append([]byte(magic), Format)
	out = appendText(out, InstructionSet)
	out = appendText(out, b.Name)
	out = appendText(out, b.Types)
	out = appendClen(out, len(b.Exports))
	for _, e := range b.Exports {
		out = appendClen(appendText(out, e.Name), e.Arity)
		out = appendText(out, e.Declaration)
	}
	out = appendClen(out, len(b.Symbols))
	for _, s := range b.Symbols {
		out = appendClen(appendText(out, s.Name), s.Arity)
		out = appendFlag(out, !s.Compiled)
		if s.Compiled {
			out = appendClen(appendClen(out, s.Offset), s.Length)
		}
	}
	return appendText(out, b.Code)
}

// A File is a decoded artefact.
type File struct {
	Body
	Certificate Certificate

	signed []byte // the body as it was decoded
}

// HasMagic reports whether data starts as an artefact of any version does.
func HasMagic(data []byte) bool { return bytes.HasPrefix(data, []byte(magic)) }

// Decode splits an artefact into its sections, which alias data. It checks the
// versions, the size and the framing. [File.Verify] and [Body.Procedures]
// check the rest.
func Decode(data []byte) (*File, error) {
	if !HasMagic(data) {
		return nil, refuse(RuleVersion, "not a GLP artefact: %s", describeForeign(data))
	}
	d := decoder{data: data, pos: len(magic)}
	d.versions()
	if len(data) > MaxSize {
		d.fail(RuleLimit, "the artefact is larger than the limit of %d MiB", MaxSize>>20)
	}
	f := &File{Body: d.body()}
	f.signed = data[:d.pos]
	f.Certificate = d.certificate()
	if d.end("the certificate"); d.err != nil {
		return nil, d.err
	}
	return f, nil
}

// Verify checks that the certificate vouches for the bytes that were decoded.
//
// Anyone can sign a program: whether to trust the signer is the caller's decision.
func (f *File) Verify() error { return f.Certificate.verify(f.signed) }

func (d *decoder) versions() {
	format := d.u8("the code format's version")
	if d.err != nil {
		return
	}
	found := fmt.Sprintf("code format %d", format)
	set := string(d.text("the instruction set's name"))
	if format == Format && (set == InstructionSet || d.err != nil) {
		return
	}
	// Another format may lay out its header in another way.
	if d.err == nil {
		found += " with instruction set " + brief(set)
	}
	d.err = refuse(RuleVersion, "the artefact has %s, but only code format %d with instruction set %s is supported; compile it again from its source",
		found, Format, brief(InstructionSet))
}

func (d *decoder) body() (b Body) {
	const smallestEntry = 3 // an empty name, an arity and one more byte
	b.Name = string(d.text("the program's name"))
	b.Types = string(d.text("the interface's type text"))
	for n := d.count(smallestEntry, "the export table"); n > 0 && d.err == nil; n-- {
		b.Exports = append(b.Exports, Export{
			Name:        string(d.text("an export's name")),
			Arity:       d.clen("an export's arity"),
			Declaration: string(d.text("an export's declaration")),
		})
	}
	for n := d.count(smallestEntry, "the symbol table"); n > 0 && d.err == nil; n-- {
		b.Symbols = append(b.Symbols, d.symbol())
	}
	b.Code = d.bytes("the code section")
	return b
}

func (d *decoder) symbol() Symbol {
	s := Symbol{
		Name:     string(d.text("a symbol's name")),
		Arity:    d.clen("a symbol's arity"),
		Compiled: !d.flag("a symbol's kind"),
	}
	if s.Compiled {
		s.Offset, s.Length = d.clen("a symbol's offset"), d.clen("a symbol's length")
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
