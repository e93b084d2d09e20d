package frontend_test

import (
	"bufio"
	"bytes"
	"io"
	"strings"
	"testing"
	"testing/iotest"

	"glpc/frontend"
)

func TestPlainText(t *testing.T) {
	const text = ":help\n\np('é😀').\n"
	for _, encoding := range []frontend.Encoding{frontend.UTF8, frontend.UTF16LE, frontend.UTF16BE} {
		for _, lineEnd := range []string{"", "\r\n", "\r"} {
			for marks := range 4 {
				form := frontend.Form{Encoding: encoding, LineEnd: lineEnd, BOM: marks&1 != 0, CtrlZ: marks&2 != 0}
				data := form.Encode(text)
				for _, r := range []io.Reader{bytes.NewReader(data), iotest.OneByteReader(bytes.NewReader(data))} {
					if got, err := io.ReadAll(frontend.PlainText(r)); string(got) != text || err != nil {
						t.Errorf("%+v reads as %q, %v", form, got, err)
					}
				}
			}
		}
	}
}

// readAhead is the input that has not been typed yet.
type readAhead struct{ *testing.T }

func (r readAhead) Read([]byte) (int, error) {
	r.Error("it waits for input beyond the line")
	return 0, io.EOF
}

func TestPlainTextGivesEachLineAsItComes(t *testing.T) {
	for typed, want := range map[string]string{"\n": "\n", "a\r": "a\n", "caf\xe9\n": "caf\xe9\n", "\xff\xfea\x00\n\x00": "a\n"} {
		lines := bufio.NewReader(frontend.PlainText(io.MultiReader(strings.NewReader(typed), readAhead{t})))
		if got, err := lines.ReadString('\n'); got != want || err != nil {
			t.Errorf("%q reads as %q, %v", typed, got, err)
		}
	}
}
