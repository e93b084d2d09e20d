package lsp

import (
	"bufio"
	"bytes"
	"fmt"
	"io"
	"strconv"
	"strings"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"glpc/frontend"
)

// maxMessage leaves room for the largest source file, with escapes.
const maxMessage = 4 * frontend.MaxFileSize

// A wire carries framed messages. It does its own framing so as to find the
// next message after a bad one, where a jsonrpc2.Conn would hang up.
type wire struct {
	in *bufio.Reader

	mu  sync.Mutex
	out io.Writer
}

// read returns the next message. After a *jsonrpc2.Error, reading may go on.
func (w *wire) read() (jsonrpc2.Message, error) {
	length, err := w.readHeader()
	if err != nil {
		return nil, err
	}
	if length <= 0 || length > maxMessage {
		return nil, jsonrpc2.Errorf(jsonrpc2.ParseError, "a message needs a Content-Length from 1 to %d", maxMessage)
	}
	var body bytes.Buffer
	if _, err := io.CopyN(&body, w.in, length); err != nil {
		return nil, err
	}
	message, err := jsonrpc2.DecodeMessage(body.Bytes())
	if err != nil {
		return nil, jsonrpc2.Errorf(jsonrpc2.ParseError, "this is not a JSON-RPC message: %v", err)
	}
	return message, nil
}

// readHeader returns the Content-Length, or 0. The field is looked for anywhere
// in a line, since the unread body of a bad message runs into the next header.
func (w *wire) readHeader() (length int64, err error) {
	const field = "content-length:"
	for started := false; ; {
		line, err := w.in.ReadString('\n')
		if err != nil {
			return 0, err
		}
		line = strings.ToLower(strings.TrimSpace(line))
		if line == "" && started {
			return length, nil
		}
		started = started || line != ""
		if i := strings.LastIndex(line, field); i >= 0 {
			length, _ = strconv.ParseInt(strings.TrimSpace(line[i+len(field):]), 10, 64)
		}
	}
}

// write sends a message. A client that has gone is noticed by read.
func (w *wire) write(body []byte) {
	w.mu.Lock()
	defer w.mu.Unlock()
	_, _ = w.out.Write(append(fmt.Appendf(nil, "Content-Length: %d\r\n\r\n", len(body)), body...))
}

func (w *wire) reply(id jsonrpc2.ID, result []byte, err error) {
	w.write(jsonrpc2.AppendResponse(nil, id, result, err))
}

func (w *wire) notify(method string, params []byte) {
	w.write(jsonrpc2.AppendNotification(nil, method, params))
}

// complain reports a fault that has no request to answer.
func (w *wire) complain(err error) {
	message := protocol.LogMessageParams{Type: protocol.MessageTypeError, Message: shown(err.Error())}
	if params, err := protocol.Marshal(&message); err == nil {
		w.notify("window/logMessage", params)
	}
}
