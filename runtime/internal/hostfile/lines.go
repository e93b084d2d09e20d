package hostfile

import (
	"bufio"
	"bytes"
	"errors"
	"fmt"
	"io"

	"glpc/artefact"
	"glpc/frontend"
)

// A Batch is the lines that have come together, without their ends. Err is set in the
// last: it is [io.EOF], or why the next line cannot be read.
type Batch struct {
	Lines []string
	Err   error
}

// Lines reads r in the background, as source is read, and at most a batch ahead. It gives up once
// done is closed, but cannot take back a read that has begun.
func Lines(r io.Reader, done <-chan struct{}) <-chan Batch {
	batches := make(chan Batch)
	go func() {
		lines := lineReader{text: bufio.NewReaderSize(frontend.PlainText(r), batchBytes)}
		for ended := false; !ended; {
			batch := lines.batch()
			ended = batch.Err != nil
			select {
			case batches <- batch:
			case <-done:
				return
			}
		}
	}()
	return batches
}

const batchBytes = 64 << 10

type lineReader struct {
	text  *bufio.Reader
	count int
}

// batch waits for one line, and adds those that need no waiting.
func (r *lineReader) batch() (b Batch) {
	for {
		line, err := r.line()
		if err != nil {
			b.Err = err
			return b
		}
		b.Lines = append(b.Lines, line)
		waiting, _ := r.text.Peek(r.text.Buffered()) // that much is there
		if bytes.IndexByte(waiting, '\n') < 0 {
			return b
		}
	}
}

func (r *lineReader) line() (string, error) {
	r.count++
	var start []byte
	piece, err := r.text.ReadSlice('\n')
	for errors.Is(err, bufio.ErrBufferFull) && len(start) <= artefact.MaxSize {
		start = append(start, piece...)
		piece, err = r.text.ReadSlice('\n')
	}
	line := string(start) + string(bytes.TrimSuffix(piece, []byte("\n")))
	switch {
	case len(line) >= artefact.MaxSize:
		return "", fmt.Errorf("line %d is longer than 64 MiB", r.count)
	case err != nil && (line == "" || !errors.Is(err, io.EOF)):
		return "", withoutPath(err)
	}
	return line, checkLine(line, r.count)
}
