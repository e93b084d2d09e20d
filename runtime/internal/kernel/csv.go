package kernel

import (
	"encoding/csv"
	"errors"
	"io"
	"slices"
	"strings"
	"unicode/utf8"

	"glpc/runtime/internal/heap"
)

func (k *Kernels) csvParse(args []heap.Word) error {
	text, separator, err := k.twoTexts(args)
	if err != nil {
		return err
	}
	comma, size := utf8.DecodeRuneInString(separator)
	if size != len(separator) || strings.ContainsRune("\"\r\n\x00\uFFFD", comma) {
		return k.yieldError(args[2], "the separator must be one character, and not a quote or a line end")
	}
	text = strings.TrimPrefix(text, "\uFEFF")
	// The reader keeps a few words for each field of a row, before any becomes a term.
	const fieldBytes = 48
	if int64(widestRow(text, separator))*fieldBytes > k.machine.Caller().Memory {
		return ErrTermBudget
	}
	reader := csv.NewReader(strings.NewReader(text))
	reader.Comma, reader.FieldsPerRecord, reader.ReuseRecord = comma, -1, true

	var rows openList
	for b := k.builder(); ; {
		fields, err := reader.Read()
		if errors.Is(err, io.EOF) {
			return k.yieldOK(args[2], rows.term())
		}
		if fault, ok := errors.AsType[*csv.ParseError](err); ok {
			offset, cause := csvFault(text, fault)
			return k.yieldFault(args[2], text, offset, cause)
		}
		row, err := b.strings(slices.Values(fields))
		if err == nil {
			err = b.add(&rows, row)
		}
		if err != nil {
			return err
		}
	}
}

// widestRow returns no less than the separators in any one row.
func widestRow(text, separator string) (widest int) {
	separators, quotes := 0, 0
	for line := range strings.Lines(text) {
		separators, quotes = separators+strings.Count(line, separator), quotes+strings.Count(line, `"`)
		widest = max(widest, separators)
		if quotes%2 == 0 {
			separators = 0
		}
	}
	return widest
}

// csvFault says where a text goes wrong, in our own words. A quote that is never closed
// is shown where it opens.
func csvFault(text string, fault *csv.ParseError) (offset int, cause string) {
	offset = min(startOfLine(text, fault.Line)+fault.Column-1, len(text))
	if errors.Is(fault.Err, csv.ErrBareQuote) {
		return offset, "a field that has a quote in it must be in quotes; or is the separator another?"
	}
	if strings.HasPrefix(text[offset:], `"`) {
		return offset, "more follows the quote that closes a field; write \"\" for a quote inside one, or is the separator another?"
	}
	inside := false
	for i := startOfLine(text, fault.StartLine); i < len(text); i++ {
		if text[i] == '"' {
			if !inside && (i == 0 || text[i-1] != '"') {
				offset = i
			}
			inside = !inside
		}
	}
	return offset, "this quote is never closed"
}

func startOfLine(text string, number int) (offset int) {
	for line := range strings.Lines(text) {
		number--
		if number <= 0 {
			break
		}
		offset += len(line)
	}
	return offset
}

// csvPrint does not use [csv.Writer], which changes the line ends inside a field, and
// writes a row of one empty field as an empty line, which no reader gives back.
func (k *Kernels) csvPrint(args []heap.Word) error {
	separator, err := k.textArgument(args[1])
	if err != nil {
		return err
	}
	text, rows := k.buffers.text[:0], args[0]
	for ; err == nil && rows.Tag() == heap.TagList; rows = k.heap.Arg(rows, 1) {
		text, err = k.appendRow(text, k.heap.Arg(rows, 0), separator)
	}
	if err == nil && rows != heap.Nil {
		err = k.expected("a list that ends in []", args[0])
	}
	return k.yieldPrinted(args[2], text, err)
}

func (k *Kernels) appendRow(text []byte, row heap.Word, separator string) ([]byte, error) {
	fields, err := k.elements(row)
	if err != nil {
		return text, err
	}
	if _, err := k.lengthOf(fields, separator); err != nil {
		return text, err
	}
	limit, special := k.longestText(), searchFor(separator)
	for i, w := range fields {
		if i > 0 {
			text = append(text, separator...)
		}
		field := k.heap.Text(w)
		if strings.ContainsAny(field, "\"\r\n\uFEFF") || special.index(field) >= 0 || field == "" && len(fields) == 1 {
			field = `"` + strings.ReplaceAll(field, `"`, `""`) + `"`
		}
		text = append(text, field...)
		if len(text) > limit {
			break
		}
	}
	text = append(text, "\r\n"...)
	if len(text) > limit {
		return text, ErrTermBudget
	}
	return text, nil
}
