package repl

import (
	"bytes"
	"strings"
	"unicode"
)

// An entry gathers the lines of one goal. It follows only quotes, comments and
// brackets, to tell where the goal ends without parsing it again for each line.
type entry struct {
	text    []byte // as typed
	code    []byte // on one line, without comments
	depth   int    // of open brackets
	quote   byte   // the open quote, or 0
	comment bool   // a /* is open
}

func (e *entry) String() string    { return string(bytes.TrimSuffix(e.text, []byte("\n"))) }
func (e *entry) oneLine() string   { return string(bytes.TrimSpace(e.code)) }
func (e *entry) empty() bool       { return len(e.text) == 0 }
func (e *entry) outsideText() bool { return e.quote == 0 && !e.comment }

// add takes a line, and reports whether it ends the goal. A full stop or an empty
// line does so even inside brackets, so that a mistake costs one goal.
func (e *entry) add(line string) (complete bool) {
	e.text = append(append(e.text, line...), '\n')
	e.scan(line + "\n")
	if !e.outsideText() {
		return false
	}
	e.code = append(bytes.TrimRightFunc(e.code, unicode.IsSpace), ' ')
	code := e.code[:len(e.code)-1]
	if len(code) == 0 || strings.TrimSpace(line) == "" {
		return true
	}
	last := code[len(code)-1]
	wantsOperand := strings.IndexByte(`,+-*/<>=\#@`, last) >= 0 || bytes.HasSuffix(code, []byte("=.."))
	return !wantsOperand && (last == '.' || e.depth <= 0)
}

// scan follows a line, which ends in a line feed.
func (e *entry) scan(line string) {
	for i := 0; i < len(line); i++ {
		c := line[i]
		switch {
		case e.comment:
			if strings.HasPrefix(line[i:], "*/") {
				e.comment = false
				i++
			}
		case e.quote != 0:
			switch c {
			case e.quote:
				e.quote = 0
			case '\\':
				i++
				if line[i] != '\n' {
					e.code = append(e.code, c)
				}
			}
			if line[i] == '\n' {
				e.code = append(e.code, `\n`...)
			} else {
				e.code = append(e.code, line[i])
			}
		case c == '%':
			return
		case strings.HasPrefix(line[i:], "/*"):
			e.comment, e.code = true, append(e.code, ' ')
			i++
		default:
			e.take(c)
		}
	}
}

// take follows a character that is outside quotes and comments.
func (e *entry) take(c byte) {
	switch c {
	case '\'', '"':
		e.quote = c
	case '(', '[':
		e.depth++
	case ')', ']':
		e.depth--
	case ' ', '\t', '\r', '\n':
		if bytes.HasSuffix(e.code, []byte(" ")) {
			return
		}
		c = ' '
	}
	e.code = append(e.code, c)
}
