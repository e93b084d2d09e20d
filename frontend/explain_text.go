package frontend

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"glpc/frontend/internal/scan"
	"glpc/internal/spelling"
)

// faultyText explains token i if it is no token at all.
func (p *parser) faultyText(i int) *Diagnostic {
	t := &p.sentence[i]
	span := spanOf(t)
	switch t.Type {
	case scan.NotUTF8:
		return p.wrongEncoding(t)
	case scan.OpenQuote:
		return p.src.Errorf(Span{span.Start, span.Start + 1}, "syntax/open-quote", "this quote is never closed").
			WithHelp(fmt.Sprintf(`end the text with %[1]c, and write \%[1]c for one inside it`, t.Value[0]))
	case scan.BareFraction:
		return p.src.Errorf(span, "syntax/number", "a real needs a digit before its point").
			WithFix("add a zero", Edit{Span{span.Start, span.Start}, "0"})
	case scan.ForeignWord:
		return p.foreignWord(t)
	case scan.TypographicQuote:
		return p.typographicQuote(t)
	case scan.Stray:
		return p.strayCharacter(t)
	default:
		return nil
	}
}

func character(r rune) string {
	if unicode.IsGraphic(r) {
		return fmt.Sprintf("%c (%U)", r, r)
	}
	return fmt.Sprintf("%U", r)
}

func (p *parser) wrongEncoding(t *scan.Token) *Diagnostic {
	at := 0
	for {
		r, size := utf8.DecodeRuneInString(t.Value[at:])
		if r == utf8.RuneError && size <= 1 {
			break
		}
		at += size
	}
	span := Span{t.Offset + at, t.Offset + at + 1}
	if p.src.Form.Encoding != UTF8 {
		return p.src.Errorf(span, "syntax/encoding", "the file's UTF-16 encoding is damaged: this is half a character").
			WithHelp("type the character again, and save the file as UTF-8")
	}
	return p.src.Errorf(span, "syntax/encoding", "the byte 0x%02X is not UTF-8: the file seems to be in a legacy encoding", t.Value[at]).
		WithHelp("save the file as UTF-8; for Windows-1252, iconv -f cp1252 -t utf-8 converts it")
}

func (p *parser) foreignWord(t *scan.Token) *Diagnostic {
	letter, _ := utf8.DecodeRuneInString(strings.TrimLeftFunc(t.Value, func(r rune) bool { return r < utf8.RuneSelf }))
	d := p.src.Errorf(spanOf(t), "syntax/character", "the letter %s cannot stand in a bare name", character(letter))
	if first, _ := utf8.DecodeRuneInString(t.Value); unicode.IsUpper(first) || first == '_' {
		return d.WithHelp("a variable or a type is spelt with A-Z, a-z, 0-9 and _; for a constant, write " + excerpt(spelling.Quote(t.Value)))
	}
	return d.WithFix("in quotes, a name may hold any text", Edit{spanOf(t), spelling.Quote(t.Value)})
}

func (p *parser) typographicQuote(t *scan.Token) *Diagnostic {
	opening, size := utf8.DecodeRuneInString(t.Value)
	plain := "'"
	if strings.ContainsRune("“”„‟«»″", opening) {
		plain = `"`
	}
	text := plain
	if size < len(t.Value) {
		_, closing := utf8.DecodeLastRuneInString(t.Value)
		text += strings.ReplaceAll(t.Value[size:len(t.Value)-closing], plain, `\`+plain) + plain
	}
	return p.src.Errorf(spanOf(t), "syntax/character", "%s is a typographic quote", character(opening)).
		WithFix("write "+plain, Edit{spanOf(t), text})
}

// plainSpellings has the ASCII for signs that come from papers and word processors.
var plainSpellings = map[rune]string{
	'−': "-", '–': "-", '—': "-", '‐': "-", '‑': "-", '‒': "-", '―': "-", '﹣': "-",
	'×': "*", '∗': "*", '÷': "/", '≤': "=<", '≥': ">=", '≠': `=\=`, '←': ":-", '≔': ":=", '∣': "|", '¬': "~", '∼': "~",
}

func (p *parser) strayCharacter(t *scan.Token) *Diagnostic {
	r, _ := utf8.DecodeRuneInString(t.Value)
	d := p.src.Errorf(spanOf(t), "syntax/character", "the character %s has no meaning outside quotes", character(r))
	plain, known := plainSpellings[r]
	if '！' <= r && r <= '～' { // the full-width copy of ASCII
		plain, known = string(r-'！'+'!'), true
	}
	switch {
	case known:
		return d.WithFix("write "+plain, Edit{spanOf(t), plain})
	case r == '{' || r == '}':
		return d.WithHelp("a list is written [a, b], and a tuple (a, b)")
	case unicode.IsGraphic(r):
		return d.WithHelp("for the text itself, write " + spelling.Quote(t.Value))
	}
	return d.WithFix("remove it", Edit{Span: spanOf(t)})
}
