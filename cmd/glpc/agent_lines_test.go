//go:build unix

package main

import (
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"
)

// writeParrot writes a program that says again whatever its person or a peer says, but for a few words.
func writeParrot(t *testing.T) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "parrot.glp")
	text := `
agent(ch(In, Out?), ch(NetIn, [])) :- parrot(In?, NetIn?, Out).
parrot([ask|In], Net, [asked(A), A?|Out?]) :- parrot(In?, Net?, Out).
parrot([aloud|In], Net, Out?) :- send_to_user(['Said aloud', f('A')]), parrot(In?, Net?, Out).
parrot([grow|_], _, []) :- grow([]).
parrot([X|In], Net, [X?|Out?]) :- parrot(In?, Net?, Out).
parrot(In, [msg(_, X)|Net], [X?|Out?]) :- parrot(In?, Net?, Out).
parrot([], _, [done(1)]).
call(Peer, _) :- send_to_net([msg(Peer?, hello)]).
grow(Xs) :- grow([x|Xs?]).
spin :- spin.
`
	if err := os.WriteFile(path, []byte(text), 0o600); err != nil {
		t.Fatal(err)
	}
	return path
}

// printed returns the lines of stdout so far.
func (u *user) printed() []string {
	return slices.DeleteFunc(slices.Clone(u.history), func(line string) bool { return strings.HasPrefix(line, "stderr: ") })
}

func TestLinesAreExact(t *testing.T) {
	t.Parallel()
	lines := []string{"Hello, World", "", "  two spaces ", "% no comment", "?1 = yes", "#1 x", ":close", "a\tb\x1b[2J", `it's \n "X"`, "42", "[]", "@ann", "é茶"}
	for name, encode := range map[string]func(string) string{
		"UTF-8": func(text string) string { return text },
		"CRLF and a mark": func(text string) string {
			return "\ufeff" + strings.ReplaceAll(text, "\n", "\r\n")
		},
		"UTF-16": func(text string) string {
			units := []byte{0xff, 0xfe}
			for _, r := range text {
				units = append(units, byte(r), byte(r>>8))
			}
			return string(units)
		},
	} {
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			ann := newUser(t, "ann")
			ann.start(writeParrot(t), "--lines")
			if _, err := ann.stdin.Write([]byte(encode(strings.Join(lines, "\n")))); err != nil {
				t.Fatal(err)
			}
			_ = ann.stdin.Close()
			ann.seesTerm("done(1)")
			if got, want := ann.printed(), append(slices.Clone(lines), "done(1)"); !slices.Equal(got, want) {
				t.Errorf("got %q, want %q", got, want)
			}
		})
	}
}

func TestLinesAreRemembered(t *testing.T) {
	t.Parallel()
	ann, parrot := newUser(t, "ann"), writeParrot(t)
	ann.start(parrot, "--lines", "--keep-input", "--state", ann.state())
	ann.types("caf\xe9")
	ann.sees("stderr: error: line 1: the line is not UTF-8")
	ann.types("aloud")
	ann.sees("Said aloud")
	ann.seesTerm("f('A')")
	ann.stop(os.Interrupt)

	ann.start(parrot, "--state", ann.state())
	ann.types("Still lines")
	ann.sees("Still lines")
	ann.stop(os.Interrupt)

	ann.start(parrot, "--state", ann.state(), "--lines=false")
	ann.types(`"A term"`)
	ann.sees("'A term'")
}

func TestTermsAsJSON(t *testing.T) {
	t.Parallel()
	ann := newUser(t, "ann")
	ann.start(writeParrot(t), "--json")
	for _, c := range [][2]string{
		{`{"kind":"input","term":{"functor":"f","args":["A b",[1,2.0]]}}`, `{"kind":"said","text":"f('A b', [1, 2.0])","term":{"functor":"f","args":["A b",[1,2.0]]}}`},
		{`{"kind":"input","term":""}`, `{"kind":"said","text":"''","term":""}`},
		{`{"kind":"input","text":"ask"}`, `{"kind":"said","text":"asked(?1)","questions":[1],"term":{"functor":"asked","args":[{"question":1}]}}`},
		{`{"kind":"answer","question":1,"term":9007199254740993}`, `{"kind":"said","text":"9007199254740993","term":9007199254740993}`},
		{`{"kind":"input","term":"aloud"}`, `{"kind":"said","text":"f('A')","term":{"functor":"f","args":["A"]}}`},
		{`{"kind":"input","text":"a","term":"b"}`, `{"kind":"error","line":6,"text":"a request has a text or a term, and not both"}`},
	} {
		ann.types("%s", c[0])
		ann.sees(regexp.QuoteMeta(c[1]))
	}
	ann.types(`{"kind":"input","term":{"functor":"f"}}`)
	ann.sees(`{"kind":"error","line":7,.*is no term.*}`)
}
