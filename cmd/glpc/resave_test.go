package main

import (
	"os"
	"strings"

	"github.com/rogpeppe/go-internal/testscript"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"
	"golang.org/x/text/encoding/unicode/utf32"
)

var savedEncodings = map[string]encoding.Encoding{
	"latin1":  charmap.ISO8859_1,
	"utf16le": unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM),
	"utf16be": unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	"utf32":   utf32.UTF32(utf32.LittleEndian, utf32.UseBOM),
}

// resave implements "resave FROM TO WAY...", which copies a file as an editor might save it.
func resave(ts *testscript.TestScript, negated bool, args []string) {
	if negated || len(args) < 3 {
		ts.Fatalf("usage: resave FROM TO WAY...")
	}
	text, saved := ts.ReadFile(args[0]), encoding.Nop
	for _, way := range args[2:] {
		switch way {
		case "bom":
			text = "\uFEFF" + text
		case "crlf":
			text = strings.ReplaceAll(text, "\n", "\r\n")
		case "cr":
			text = strings.ReplaceAll(text, "\n", "\r")
		case "ctrl-z":
			text += "\x1a"
		case "bidi":
			text += "% \u202e\n"
		default:
			if saved = savedEncodings[way]; saved == nil {
				ts.Fatalf("there is no way to save called %q", way)
			}
		}
	}
	data, err := saved.NewEncoder().Bytes([]byte(text))
	ts.Check(err)
	ts.Check(os.WriteFile(ts.MkAbs(args[1]), data, 0o666))
}
