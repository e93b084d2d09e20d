package frontend

import (
	"bytes"
	"encoding/binary"
	"strings"
	"unicode"
	"unicode/utf16"
	"unicode/utf8"
)

// An Encoding is a way of saving text as bytes.
type Encoding uint8

// The encodings that source files may have.
const (
	UTF8 Encoding = iota
	UTF16LE
	UTF16BE
)

// A Form is how an editor saved a file. It has no bearing on what the file means.
type Form struct {
	Encoding Encoding
	BOM      bool   // it began with a byte-order mark
	LineEnd  string // its first line end if that is "\r\n" or "\r"; otherwise empty
	CtrlZ    bool   // it ended with Ctrl-Z
}

const (
	byteOrderMark = "\uFEFF"
	ctrlZ         = "\x1a"

	// sniffSize is how much of a file is looked at to tell what it is.
	sniffSize = 1024
)

// Encode returns the bytes of text, which has LF line ends, saved in form f.
func (f Form) Encode(text string) []byte {
	if f.LineEnd != "" {
		text = strings.ReplaceAll(text, "\n", f.LineEnd)
	}
	if f.BOM {
		text = byteOrderMark + text
	}
	if f.CtrlZ {
		text += ctrlZ
	}
	if f.Encoding == UTF8 {
		return []byte(text)
	}
	units := utf16.Encode([]rune(text))
	data, order := make([]byte, 2*len(units)), f.Encoding.byteOrder()
	for i, unit := range units {
		order.PutUint16(data[2*i:], unit)
	}
	return data
}

func (e Encoding) byteOrder() binary.ByteOrder {
	if e == UTF16BE {
		return binary.BigEndian
	}
	return binary.LittleEndian
}

// decode reads data as text. If it is not text, the source is empty and the
// diagnostic says what it is. Bytes that are not UTF-8 are kept, since a
// comment may hold them.
func decode(path string, data []byte) (*Source, *Diagnostic) {
	src := &Source{Path: path}
	switch {
	case len(data) > MaxFileSize:
		return src, src.Errorf(Span{}, "limit/file-size", "this file is larger than %d MiB", MaxFileSize>>20).
			WithHelp("split it into modules")
	case isArtefact(data):
		return src, src.Errorf(Span{}, "syntax/binary", "this is a compiled artefact, not GLP source").
			WithHelp("give the .glp file that it was built from; glpc run, verify and inspect take artefacts")
	case isUTF32(data):
		return src, src.Errorf(Span{}, "syntax/encoding", "this file is saved as UTF-32").WithHelp("save it as UTF-8")
	case bytes.HasPrefix(data, []byte(`{\rtf`)):
		return src, src.Errorf(Span{}, "syntax/binary", "this is a rich text (RTF) document, not GLP source").
			WithHelp("save it as plain text")
	}

	form := Form{Encoding: sniffEncoding(data)}
	text := form.Encoding.decode(data)
	if isBinary(text) {
		return src, src.Errorf(Span{}, "syntax/binary", "this is a binary file, not GLP source").
			WithHelp("GLP source is text, saved as UTF-8 or UTF-16")
	}
	text, form.BOM = strings.CutPrefix(text, byteOrderMark)
	text, form.CtrlZ = strings.CutSuffix(text, ctrlZ)
	if i := strings.IndexAny(text, "\r\n"); i >= 0 && text[i] == '\r' {
		form.LineEnd = "\r"
		if strings.HasPrefix(text[i:], "\r\n") {
			form.LineEnd = "\r\n"
		}
	}
	src.Text = strings.ReplaceAll(strings.ReplaceAll(text, "\r\n", "\n"), "\r", "\n")
	src.Form = form
	return src, nil
}

// Decode returns the text of a file, as [Parse] reads it. It is empty if the
// file is not text.
func Decode(data []byte) (string, Form) {
	src, _ := decode("", data)
	return src.Text, src.Form
}

// isArtefact looks for the magic and a version byte, since GLPW alone could
// begin the name of a type.
func isArtefact(data []byte) bool {
	rest, ok := bytes.CutPrefix(data, []byte("GLPW"))
	return ok && len(rest) > 0 && isControl(rune(rest[0]))
}

// isUTF32 looks for its byte-order mark.
func isUTF32(data []byte) bool {
	return bytes.HasPrefix(data, []byte{0xFF, 0xFE, 0, 0}) || bytes.HasPrefix(data, []byte{0, 0, 0xFE, 0xFF})
}

func isControl(r rune) bool { return r < ' ' && !unicode.IsSpace(r) }

// sniffEncoding tells UTF-16 by its mark or, without one, by the zero byte
// beside each ASCII character. Every program begins with one, or with layout.
func sniffEncoding(data []byte) Encoding {
	switch {
	case bytes.HasPrefix(data, []byte{0xFF, 0xFE}):
		return UTF16LE
	case bytes.HasPrefix(data, []byte{0xFE, 0xFF}):
		return UTF16BE
	case len(data) < 2:
		return UTF8
	}
	for _, e := range []Encoding{UTF16LE, UTF16BE} {
		if first := rune(e.byteOrder().Uint16(data)); first <= unicode.MaxLatin1 && !isControl(first) {
			return e
		}
	}
	return UTF8
}

func (e Encoding) decode(data []byte) string {
	if e == UTF8 {
		return string(data)
	}
	// Half a character becomes a byte that is not UTF-8, and is reported as one.
	const broken = 0xFF
	text, order := make([]byte, 0, len(data)/2), e.byteOrder()
	for ; len(data) >= 2; data = data[2:] {
		r := rune(order.Uint16(data))
		if utf16.IsSurrogate(r) && len(data) >= 4 {
			if pair := utf16.DecodeRune(r, rune(order.Uint16(data[2:]))); pair != utf8.RuneError {
				r, data = pair, data[2:]
			}
		}
		if utf16.IsSurrogate(r) {
			text = append(text, broken)
		} else {
			text = utf8.AppendRune(text, r)
		}
	}
	if len(data) == 1 && data[0] != ctrlZ[0] {
		text = append(text, broken)
	}
	return string(text)
}

// isBinary reports whether text begins with more control characters than
// a few odd ones in comments and quotes would explain.
func isBinary(text string) bool {
	sample := strings.TrimSuffix(text[:min(len(text), sniffSize)], ctrlZ)
	controls := 0
	for _, r := range sample {
		if isControl(r) && r != '\x1b' {
			controls++
		}
	}
	return controls >= 4 && controls*20 > len(sample)
}
