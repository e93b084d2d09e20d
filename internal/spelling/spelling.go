// Package spelling writes constants as GLP text, and makes any text safe to
// show on a terminal.
package spelling

import (
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode"
	"unicode/utf8"
)

// IsName reports whether s matches [a-z][A-Za-z0-9_]*.
func IsName(s string) bool {
	if s == "" || s[0] < 'a' || s[0] > 'z' {
		return false
	}
	for _, c := range []byte(s) {
		if c != '_' && (c < '0' || c > '9') && (c|0x20 < 'a' || c|0x20 > 'z') {
			return false
		}
	}
	return true
}

// IsSymbol reports whether s is one symbol token.
func IsSymbol(s string) bool {
	switch s {
	case "+", "-", "*", "/", "//", "<", ">", "=<", ">=", "=", "=:=", `=\=`, "=?=", `=?\=`,
		"@<", "=..", "..=", ":=", ":-", "::=", ":", ";", "~", "#", `\`, "@":
		return true
	}
	return false
}

var escaper = strings.NewReplacer(`\`, `\\`, `'`, `\'`, "\n", `\n`, "\t", `\t`, "\r", `\r`)

// Quote puts s in single quotes.
func Quote(s string) string { return "'" + escaper.Replace(s) + "'" }

// String spells a string constant, with quotes only where they are needed.
func String(s string) string {
	if IsName(s) {
		return s
	}
	return Quote(s)
}

// Functor spells the name of a structure, where a symbol needs no quotes.
func Functor(s string) string {
	if IsSymbol(s) {
		return s
	}
	return String(s)
}

// Real spells x as answers show it: the fewest digits that read back as x,
// with an exponent only below 1e-6 and from 1e21 in size.
func Real(x float64) string {
	switch size := math.Abs(x); {
	case math.IsNaN(x):
		return "NaN"
	case math.IsInf(x, 1):
		return "Infinity"
	case math.IsInf(x, -1):
		return "-Infinity"
	case size != 0 && (size < 1e-6 || size >= 1e21):
		return strings.Replace(strconv.FormatFloat(x, 'e', -1, 64), "e-0", "e-", 1)
	}
	return PlainReal(x)
}

// PlainReal spells a finite x with a point and no exponent.
func PlainReal(x float64) string {
	s := strconv.FormatFloat(x, 'f', -1, 64)
	if !strings.Contains(s, ".") {
		s += ".0"
	}
	return s
}

// Inert returns s with everything that a terminal would obey written out as
// an escape: control characters other than tab and line feed, bidirectional
// controls, and bytes that are not UTF-8.
func Inert(s string) string {
	var b strings.Builder
	copied := 0
	for i := 0; i < len(s); {
		r, size := utf8.DecodeRuneInString(s[i:])
		invalid := r == utf8.RuneError && size == 1
		if invalid || steers(r) {
			b.WriteString(s[copied:i])
			if invalid {
				fmt.Fprintf(&b, `\x%02x`, s[i])
			} else {
				fmt.Fprintf(&b, `\u{%x}`, r)
			}
			copied = i + size
		}
		i += size
	}
	if copied == 0 {
		return s
	}
	return b.String() + s[copied:]
}

func steers(r rune) bool {
	if r < utf8.RuneSelf {
		return r == 0x7f || r < ' ' && r != '\t' && r != '\n'
	}
	return unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) || r == '\u2028' || r == '\u2029'
}
