package frontend_test

import (
	"bytes"
	"strings"
	"testing"

	"glpc/frontend"
)

func TestEveryFormReadsAlikeAndIsWrittenBack(t *testing.T) {
	const text = "% 注释\np('é\n𝄞').\nq.\n"
	for _, encoding := range []frontend.Encoding{frontend.UTF8, frontend.UTF16LE, frontend.UTF16BE} {
		for _, lineEnd := range []string{"", "\r\n", "\r"} {
			for flags := range 4 {
				form := frontend.Form{Encoding: encoding, LineEnd: lineEnd, BOM: flags&1 != 0, CtrlZ: flags&2 != 0}
				file, faults := frontend.Parse("t.glp", form.Encode(text))
				if len(faults) > 0 || file.Source.Text != text || file.Source.Form != form {
					t.Errorf("%+v read as %+v, %q: %v", form, file.Source.Form, file.Source.Text, faults)
				}
			}
		}
	}
	form := frontend.Form{Encoding: frontend.UTF16LE, BOM: true, LineEnd: "\r\n"}
	if got, want := form.Encode("p\n"), "\xff\xfep\x00\r\x00\n\x00"; string(got) != want {
		t.Errorf("Encode = %q, want %q", got, want)
	}
}

func TestWhatIsNotTextGetsOneDiagnostic(t *testing.T) {
	for _, c := range []struct {
		data []byte
		want string
	}{
		{[]byte("GLPW\x02\x09glp-isa-1"), "compiled artefact"},
		{[]byte("\x7fELF\x02\x01\x01\x00\x00\x00\x00\x00. $. $."), "binary file"},
		{make([]byte, 100), "binary file"},
		{[]byte("\xff\xfe'\x00\x00\xd8'\x00.\x00"), "UTF-16"},
		{bytes.Repeat([]byte(" "), frontend.MaxFileSize+1), "limit/file-size"},
	} {
		if _, faults := frontend.Parse("t.glp", c.data); len(faults) != 1 || !strings.Contains(faults.Error(), c.want) {
			t.Errorf("%.20q: got %v, want one fault about %s", c.data, faults, c.want)
		}
	}
	mustParse(t, "GLPW\t::= a.")
	mustParse(t, "")
}

func TestPositions(t *testing.T) {
	src := &frontend.Source{Text: "aé\n\n" + strings.Repeat("語", 1000) + "z\n"}
	want := frontend.Position{Line: 1, Column: 1}
	for offset, r := range src.Text + " " {
		if got := src.Position(offset); got != want || src.Offset(want) != offset {
			t.Fatalf("Position(%d) = %v, Offset(%v) = %d", offset, got, want, src.Offset(want))
		}
		if want.Column++; r == '\n' {
			want = frontend.Position{Line: want.Line + 1, Column: 1}
		}
	}
}
