package prompt

import (
	"bytes"
	"slices"
	"unicode/utf8"

	readline "github.com/nyaosorg/go-readline-ny"
	"github.com/nyaosorg/go-readline-ny/keys"
)

const (
	escape               = '\x1b'
	pasteStart, pasteEnd = "\x1b[200~", "\x1b[201~"
)

// A key is one press, or a run of text. Text comes in runs because the editor
// draws the line once for each key.
type key struct {
	bytes  string
	isText bool
}

var enter = key{bytes: string(keys.Enter)}

// A keyboard turns a terminal's bytes into keys.
type keyboard struct {
	read      func([]byte) (int, error)
	completes bool // a typed tab asks for completion
	singly    bool // text is to be given a character at a time

	bytes   []byte // that are not yet a whole key
	keys    []key
	pasting bool
	afterCR bool
}

func (k *keyboard) hasMore() bool { return len(k.keys)+len(k.bytes) > 0 || k.pasting }

// await returns once there is a key for next.
func (k *keyboard) await() error {
	for len(k.keys) == 0 {
		k.bytes = slices.Grow(k.bytes, 4096)
		n, err := k.read(k.bytes[len(k.bytes):cap(k.bytes)])
		if n == 0 && err != nil {
			return err
		}
		k.bytes = k.bytes[:len(k.bytes)+n]
		k.decode()
	}
	return nil
}

func (k *keyboard) next() key {
	first := k.keys[0]
	if _, size := utf8.DecodeRuneInString(first.bytes); k.singly && first.isText && size < len(first.bytes) {
		k.keys[0].bytes = first.bytes[size:]
		return key{first.bytes[:size], true}
	}
	k.keys = k.keys[1:]
	return first
}

// decode takes every whole key from the bytes.
func (k *keyboard) decode() {
	for len(k.bytes) > 0 {
		size := k.decodeOne(k.bytes)
		if size == 0 {
			return
		}
		k.afterCR = k.bytes[size-1] == '\r'
		k.bytes = k.bytes[size:]
	}
}

// decodeOne returns how many bytes it took, which is 0 if it needs more.
func (k *keyboard) decodeOne(b []byte) int {
	switch {
	case b[0] == '\n' && k.afterCR:
		return 1
	case b[0] == '\n' || b[0] == '\r':
		k.keys = append(k.keys, enter)
		return 1
	case k.pasting && bytes.HasPrefix(b, []byte(pasteEnd)):
		k.pasting = false
		return len(pasteEnd)
	case k.pasting:
		return k.text(b[:pastedRun(b)])
	case b[0] == escape:
		size := sequenceSize(b)
		k.sequence(string(b[:size]))
		return size
	}
	if size := k.typedRun(b); size > 0 {
		return k.text(b[:size])
	}
	if !isControl(b[0]) {
		return 0 // the start of a character
	}
	k.keys = append(k.keys, key{bytes: string(b[:1])})
	return 1
}

func (k *keyboard) text(run []byte) int {
	if len(run) > 0 {
		k.keys = append(k.keys, key{string(run), true})
	}
	return len(run)
}

// pastedRun returns the size of the pasted text up to the end of its line, or 0 if that has yet to come.
func pastedRun(b []byte) int {
	for i, c := range b {
		if c == '\r' || c == '\n' || c == escape && bytes.HasPrefix(b[i:], []byte(pasteEnd)) {
			return i
		}
	}
	return 0
}

// typedRun returns the size of the whole characters at the start of b. Not every terminal marks
// a paste, but nobody types so fast that text arrives together with the tab before it.
func (k *keyboard) typedRun(b []byte) int {
	for i, c := range b {
		switch {
		case c == '\t':
			after := bytes.TrimLeft(b[i:], "\t")
			if k.completes && (len(after) == 0 || isControl(after[0])) {
				return i
			}
		case isControl(c), !utf8.FullRune(b[i:]):
			return i
		}
	}
	return len(b)
}

func isControl(c byte) bool { return c < ' ' || c == '\x7f' }

// sequenceSize returns the size of the escape sequence at the start of b, or 0 if it is not whole.
func sequenceSize(b []byte) int {
	switch {
	case len(b) < 2:
		return 0
	case b[1] == '[' || b[1] == 'O':
		last := slices.IndexFunc(b[2:], func(c byte) bool { return c < ' ' || c > '?' })
		if last < 0 {
			return 0
		}
		return last + 3
	case b[1] == '\x7f' || b[1] >= 'a' && b[1] <= 'z':
		return 2 // with Alt
	}
	return 1
}

// synonyms has the other ways in which terminals send a key.
var synonyms = [...][2]keys.Code{
	{"\x1bOA", keys.Up}, {"\x1bOB", keys.Down}, {"\x1bOC", keys.Right}, {"\x1bOD", keys.Left},
	{"\x1bOH", keys.Home}, {"\x1b[1~", keys.Home}, {"\x1b[7~", keys.Home},
	{"\x1bOF", keys.End}, {"\x1b[4~", keys.End}, {"\x1b[8~", keys.End},
	{"\x1b[1;3C", keys.AltF}, {"\x1b[1;3D", keys.AltB},
}

// sequence takes an escape sequence. One that means nothing is dropped, or it would be typed.
func (k *keyboard) sequence(text string) {
	code := keys.Code(text)
	for _, pair := range synonyms {
		if pair[0] == code {
			code = pair[1]
		}
	}
	if _, bound := readline.GlobalKeyMap.Lookup(code); bound {
		k.keys = append(k.keys, key{bytes: string(code)})
	}
	k.pasting = text == pasteStart
}
