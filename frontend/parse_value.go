package frontend

import (
	"errors"
	"fmt"

	"glpc/frontend/internal/scan"
)

var (
	errTextTooLong   = fmt.Errorf("it is longer than %d MiB", MaxFileSize>>20)
	errTooManyTokens = errors.New("it has more parts than there is memory for")
	errFullStop      = errors.New("it has a full stop")
	errOpenComment   = errors.New("a comment is never closed")
)

// ParseValue reads exactly one ground term, with no full stop, from a string
// that a program holds. Unlike a file, the text has no encoding to be guessed and
// no line ends to be converted. A text of more than maxTokens is refused.
func ParseValue(text string, maxTokens int64) (*Term, error) {
	if len(text) > MaxFileSize {
		return nil, errTextTooLong
	}
	p := newParser(&Source{Text: text})
	defer p.grammar.release()
	for s := p.splitter; !s.ahead.EOF(); {
		switch t := s.take(); {
		case t.Value == ".":
			return nil, errFullStop
		case scan.IsVariable(t):
			return nil, fmt.Errorf("%s is a variable", excerpt(t.Value))
		case int64(len(s.tokens)) > maxTokens:
			return nil, errTooManyTokens
		}
	}
	if comments := p.splitter.scanner.Comments; len(comments) > 0 && comments[len(comments)-1].Open {
		return nil, errOpenComment
	}
	p.sentence = p.splitter.stopped()
	term, fault := p.term()
	if fault != nil {
		return nil, errors.New(fault.Message)
	}
	return term, nil
}
