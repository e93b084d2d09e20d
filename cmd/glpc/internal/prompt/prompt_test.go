package prompt

import (
	"fmt"
	"io"
	"os"
	"path/filepath"
	"strings"
	"testing"
	"testing/iotest"
)

// keysOf shows each key in angle brackets, and text as it is.
func keysOf(typed io.Reader, completes bool) string {
	k := keyboard{read: typed.Read, completes: completes}
	var shown strings.Builder
	for k.await() == nil {
		if next := k.next(); next.isText {
			shown.WriteString(next.bytes)
		} else {
			shown.WriteString("<" + next.bytes + ">")
		}
	}
	return shown.String()
}

func TestKeysDoNotDependOnHowBytesArrive(t *testing.T) {
	for typed, want := range map[string]string{
		"tea\r":                     "tea<\r>",
		"a\r\nb\n\nc\r\r":           "a<\r>b<\r><\r>c<\r><\r>",
		"é茶🍵\x7f":                   "é茶🍵<\x7f>",
		"a\tb\t":                    "a\tb\t",
		"\x1b[A\x1bOA\x1b[1~\x1bb":  "<\x1b[A><\x1b[A><\x1b[H><\x1bb>",
		"a\x1b[15;2~b\x1b[Ic\x1bqd": "abcd",
		"\x1b\x1b[D":                "<\x1b[D>",
		"\x1b[begun":                "egun",
		"\x1b[200~\x1b[201~x":       "x",
		"\x1b[200~\ta\x04\x1b[A\r\nb\x1b[201~\x04": "\ta\x04\x1b[A<\r>b<\x04>",
	} {
		for _, reader := range []io.Reader{strings.NewReader(typed), iotest.OneByteReader(strings.NewReader(typed))} {
			if got := keysOf(reader, false); got != want {
				t.Errorf("%q through a %T gave %q, want %q", typed, reader, got, want)
			}
		}
	}
}

func TestOnlyATypedTabCompletes(t *testing.T) {
	for typed, want := range map[string]string{
		"mer\t":                   "mer<\t>",
		"mer\t\t":                 "mer<\t><\t>",
		"a\t\tb":                  "a\t\tb",
		"\x1b[200~mer\t\x1b[201~": "mer\t",
	} {
		if got := keysOf(strings.NewReader(typed), true); got != want {
			t.Errorf("%q gave %q, want %q", typed, got, want)
		}
	}
}

func TestHistoryKeepsTheLatestLines(t *testing.T) {
	h := history{path: filepath.Join(t.TempDir(), "home", "history")}
	for i := range 2*historyLines + 1 {
		if err := h.add(fmt.Sprintf("p(%d)", i)); err != nil {
			t.Fatal(err)
		}
	}
	var later history
	err := later.load(h.path)
	if err != nil || later.Len() != historyLines || later.At(historyLines-1) != "p(2000)" {
		t.Fatalf("loaded %d lines: %v", later.Len(), err)
	}
	if data, _ := os.ReadFile(h.path); string(data) != strings.Join(later.lines, "\n")+"\n" {
		t.Error("the file was not cut down to the lines that were loaded")
	}
}
