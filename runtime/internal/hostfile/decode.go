package hostfile

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"unicode/utf8"

	"glpc/frontend"
)

// Decode returns the text of a file, read as source is. The error names what else it holds.
func Decode(data []byte) (string, error) {
	text, form := frontend.Decode(data)
	if text == "" && len(data) > 0 && form == (frontend.Form{}) {
		return "", notText(data)
	}
	if utf8.ValidString(text) && !strings.Contains(text, "\x00") {
		return text, nil
	}
	number := 0
	for line := range strings.Lines(text) {
		number++
		if err := checkLine(line, number); err != nil {
			return "", err
		}
	}
	return text, nil
}

func notText(data []byte) error {
	starts := func(mark string) bool { return bytes.HasPrefix(data, []byte(mark)) }
	switch {
	case starts("\xFF\xFE\x00\x00") || starts("\x00\x00\xFE\xFF"):
		return errors.New("it is saved as UTF-32; save it as UTF-8")
	case starts(`{\rtf`):
		return errors.New("it is a rich text (RTF) document; save it as plain text")
	case starts("PK\x03\x04"):
		return errors.New("it is a zip archive, as a spreadsheet or a document is; save it as text or CSV")
	}
	return errors.New("it is a binary file, and not text")
}

// checkLine returns an error unless a decoded line is text.
func checkLine(line string, number int) error {
	if strings.Contains(line, "\x00") {
		return fmt.Errorf("line %d has a zero byte, so this is binary data or UTF-32; text must be UTF-8 or UTF-16", number)
	}
	if utf8.ValidString(line) {
		return nil
	}
	column := 1
	for r, size := utf8.DecodeRuneInString(line); r != utf8.RuneError || size != 1; r, size = utf8.DecodeRuneInString(line) {
		line, column = line[size:], column+1
	}
	return fmt.Errorf("line %d, column %d: the byte 0x%02X is not UTF-8; the text may be in an older encoding such as Windows-1252, so save it as UTF-8",
		number, column, line[0])
}
