package prompt

import (
	"context"
	"strings"
	"unicode/utf8"

	readline "github.com/nyaosorg/go-readline-ny"
	"github.com/nyaosorg/go-readline-ny/keys"
	"golang.org/x/term"
)

// These keys are never typed, since the keyboard drops every sequence that it does not know.
const (
	keyBegun   keys.Code = "\x1b[begun" // the first of each line, which shows us the library's buffer
	keyPasted  keys.Code = "\x1b[pasted"
	keyResized keys.Code = "\x1b[resized"
)

func (e *Editor) bindKeys() {
	e.bind(keyBegun, func(*readline.Buffer) {})
	e.bind(keyPasted, func(b *readline.Buffer) { b.InsertAndRepaint(e.pasted) })
	e.bind(keys.CtrlI, e.complete)
	e.bind(keys.CtrlUnderbar, func(*readline.Buffer) {}) // the library's undo loses count, and panics
	e.bind(keys.CtrlR, e.search)
	e.bindAside(keyResized, func() {})
	e.bindAside(keys.CtrlZ, e.suspend)
	e.bindAside(keys.CtrlO, func() { e.other = !e.other && e.config.OtherPrompt != "" })
}

func (e *Editor) bind(key keys.Code, do func(*readline.Buffer)) {
	e.core.BindKey(key, readline.AnonymousCommand(func(_ context.Context, b *readline.Buffer) readline.Result {
		do(b)
		return readline.CONTINUE
	}))
}

// bindAside binds a key that takes the line off the screen, and draws it afresh afterwards.
func (e *Editor) bindAside(key keys.Code, do func()) {
	e.core.BindKey(key, readline.AnonymousCommand(func(context.Context, *readline.Buffer) readline.Result {
		e.aside = do
		return readline.ENTER
	}))
}

func (e *Editor) suspend() {
	e.giveBack()
	e.unlocked(stopJob)
}

// search is the library's, which takes only one character from each key.
func (e *Editor) search(b *readline.Buffer) {
	e.keyboard.singly = true
	readline.CmdISearchBackward.Call(context.Background(), b)
	e.keyboard.singly = false
}

// complete types what all the choices begin with, or lists them if that is nothing new.
func (e *Editor) complete(b *readline.Buffer) {
	before := b.SubString(0, b.Cursor)
	head, words, _ := e.config.Complete(b.String(), utf8.RuneCountInString(before))
	if len(words) == 0 {
		return
	}
	if more, ok := strings.CutPrefix(head+commonPrefix(words), before); ok && more != "" {
		b.InsertAndRepaint(toEditor.Replace(more))
	} else if len(words) > 1 {
		_ = b.Out.Flush() // the console keeps the error
		e.steer(eraseLine)
		e.config.Console.Print(columns(words, e.width))
		b.RepaintLastLine()
	}
}

func commonPrefix(words []string) string {
	prefix := words[0]
	for _, word := range words {
		for !strings.HasPrefix(word, prefix) {
			_, size := utf8.DecodeLastRuneInString(prefix)
			prefix = prefix[:len(prefix)-size]
		}
	}
	return prefix
}

// columns lays words out in rows that fit the width.
func columns(words []string, width int) string {
	widest := 0
	for _, word := range words {
		widest = max(widest, int(readline.GetStringWidth(word))+2)
	}
	var rows strings.Builder
	inRow := max(1, width/widest)
	for i, word := range words {
		rows.WriteString(word)
		if (i+1)%inRow == 0 || i+1 == len(words) {
			rows.WriteString("\n")
		} else {
			rows.WriteString(strings.Repeat(" ", widest-int(readline.GetStringWidth(word))))
		}
	}
	return rows.String()
}

// tty is the terminal as the library sees it: always open, since the editor owns its modes.
type tty struct{ editor *Editor }

func (tty) IsOpen() bool              { return true }
func (tty) Open(func(int, int)) error { return nil }
func (tty) Close() error              { return nil }

func (t tty) Size() (width, height int, err error) {
	t.editor.width = t.editor.Width()
	return t.editor.width, 1, nil
}

func (t tty) GetKey() (string, error) {
	e := t.editor
	if e.buffer == nil && !e.closed {
		return string(keyBegun), nil
	}
	if err := e.keyboard.await(); err != nil {
		return "", err
	}
	if width := e.Width(); width != e.width {
		e.width = width
		return string(keyResized), nil
	}
	k := e.keyboard.next()
	if !k.isText {
		return k.bytes, nil
	}
	text := toEditor.Replace(k.bytes)
	if isControl(text[0]) { // the library would take it for a key
		e.pasted = text
		return string(keyPasted), nil
	}
	return text, nil
}

// Width returns how many columns the terminal has.
func (e *Editor) Width() int {
	const usual, narrowest = 80, 16
	width, _, err := term.GetSize(int(e.config.Console.Display().Fd()))
	if err != nil || width == 0 {
		return usual
	}
	return max(width, narrowest)
}
