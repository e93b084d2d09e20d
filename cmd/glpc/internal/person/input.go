package person

import (
	"bufio"
	"errors"
	"fmt"
	"io"
	"os"
	"strings"
	"unicode/utf8"

	"glpc/frontend"
)

const maxLine = 1 << 20

var errOverlong = errors.New("the line is longer than 1 MiB")

// A Line is what the person typed, without its end.
type Line struct {
	Text string
	// IsCommand marks a line that is not a string for the program, even on a channel of Lines.
	IsCommand bool
}

// An Input is where lines come from. Its error is [io.EOF] after the last.
type Input interface{ ReadLine() (Line, error) }

// Stream returns the lines of r, decoded as source is.
func Stream(r io.Reader) Input {
	return stream{bufio.NewReaderSize(frontend.PlainText(r), maxLine+len("\n"))}
}

type stream struct{ text *bufio.Reader }

// ReadLine skips a line that does not fit the buffer.
func (s stream) ReadLine() (Line, error) {
	line, err := s.text.ReadSlice('\n')
	if errors.Is(err, bufio.ErrBufferFull) {
		for errors.Is(err, bufio.ErrBufferFull) {
			_, err = s.text.ReadSlice('\n')
		}
		return Line{}, errOverlong
	}
	if errors.Is(err, io.EOF) && len(line) > 0 {
		err = nil
	}
	return Line{Text: strings.TrimSuffix(string(line), "\n")}, err
}

// Serve obeys each line of in, and reports whether it came to the end. A line
// that is refused gets a message, and changes nothing.
func (c *Channel) Serve(in Input) (ended bool) {
	for number := 1; ; number++ {
		line, err := in.ReadLine()
		switch {
		case errors.Is(err, io.EOF):
			return true
		case errors.Is(err, os.ErrClosed):
			return false
		case errors.Is(err, errOverlong):
		case err != nil:
			c.Log(fmt.Sprintf("cannot read any more input: %v", err))
			return false
		default:
			err = c.take(line)
		}
		if err != nil {
			c.refuse(number, err)
		}
	}
}

func (c *Channel) take(line Line) error {
	if len(line.Text) > maxLine {
		return errOverlong
	}
	if c.Lines && !line.IsCommand {
		if !utf8.ValidString(line.Text) {
			return errors.New("the line is not UTF-8")
		}
		return c.inputString(line.Text)
	}
	text := strings.TrimSpace(line.Text)
	if text == "" || !c.JSON && text[0] == '%' {
		return nil
	}
	r, err := c.parse(text)
	if err != nil {
		return err
	}
	return c.obey(r)
}

func (c *Channel) parse(line string) (request, error) {
	if c.JSON {
		return parseJSON(line)
	}
	r, err := parseText(line)
	if err != nil {
		return r, err
	}
	r.Text, err = c.names().keysInTerm(r.Text)
	return r, err
}

func (c *Channel) refuse(line int, err error) {
	if c.JSON {
		c.emit(event{Kind: "error", Line: line, Text: err.Error()})
		return
	}
	c.Screen.Notef("error: line %d: %s", line, oneLine(c.names().inProse(err.Error())))
}
