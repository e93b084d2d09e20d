package person

import (
	"strings"
	"testing"

	"glpc/runtime/node"
)

type screen struct{ strings.Builder }

func (s *screen) Print(texts ...string) { s.WriteString(strings.Join(texts, "")) }
func (s *screen) Notef(string, ...any)  {}

func TestLinesOfAnAppStayBehindItsNumber(t *testing.T) {
	var shown screen
	c := &Channel{Screen: &shown, Lines: true}
	c.Show(node.Output{Kind: node.Said, App: 2, Term: node.StringTerm("a\n% forged\rhost")})
	c.Show(node.Output{Kind: node.Notice, App: 2, Text: "not for stdout"})
	if got, want := shown.String(), "#2 a\n#2 % forged\\u{d}host\n"; got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}

func TestPlainTextOfAnAppStaysBehindItsNumber(t *testing.T) {
	var shown screen
	c := &Channel{Screen: &shown, Plain: true}
	c.Show(node.Output{Kind: node.Said, App: 2, Text: "a\tb\n% forged\r\x1b[2J"})
	c.Show(node.Output{Kind: node.Notice, App: 2, Text: "one\nline"})
	want := "#2 a\tb\n#2 % forged\\u{d}\\u{1b}[2J\n% #2 one\\nline\n"
	if got := shown.String(); got != want {
		t.Errorf("got %q, want %q", got, want)
	}
}
