package frontend

import (
	"bufio"
	"bytes"
	"io"

	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/transform"
)

// PlainText reads r as a source file is read, for input that comes a line at a
// time: the result is UTF-8 with LF line ends, no byte-order mark and no final
// Ctrl-Z. It never waits for more of r than the line that it is giving.
func PlainText(r io.Reader) io.Reader { return &plainText{raw: bufio.NewReader(r)} }

type plainText struct {
	raw     *bufio.Reader
	decoded io.Reader // nil until the first read
}

func (p *plainText) Read(buffer []byte) (int, error) {
	if p.decoded == nil {
		start, err := p.raw.Peek(1)
		if err != nil {
			return 0, err
		}
		// An empty first line may be all that there is for now.
		if start[0] != '\n' && start[0] != '\r' || p.raw.Buffered() > 1 {
			start, _ = p.raw.Peek(2) // one byte alone is UTF-8
		}
		p.decoded = transform.NewReader(p.raw, transform.Chain(sniffEncoding(start).decoder(), &lineEnds{}))
	}
	return p.decoded.Read(buffer)
}

// decoder keeps bytes that are not UTF-8, for the parser to report.
func (e Encoding) decoder() transform.Transformer {
	switch e {
	case UTF16LE:
		return unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM).NewDecoder()
	case UTF16BE:
		return unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM).NewDecoder()
	default:
		return transform.Nop
	}
}

// lineEnds makes every line end an LF, and drops the marks around a text.
type lineEnds struct{ begun, afterCR bool }

func (l *lineEnds) Reset() { *l = lineEnds{} }

func (l *lineEnds) Transform(dst, src []byte, atEOF bool) (written, read int, err error) {
	if mark := []byte(byteOrderMark); !l.begun {
		if bytes.HasPrefix(src, mark) {
			read = len(mark)
		} else if bytes.HasPrefix(mark, src) && !atEOF {
			return 0, 0, transform.ErrShortSrc
		}
		l.begun = true
	}
	for ; read < len(src); read++ {
		c := src[read]
		switch {
		case c == ctrlZ[0] && read == len(src)-1:
			if !atEOF {
				return written, read, transform.ErrShortSrc
			}
		case c == '\n' && l.afterCR:
		case written == len(dst):
			return written, read, transform.ErrShortDst
		case c == '\r':
			dst[written], written = '\n', written+1
		default:
			dst[written], written = c, written+1
		}
		l.afterCR = c == '\r'
	}
	return written, read, nil
}
