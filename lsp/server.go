package lsp

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"sync"

	"go.lsp.dev/jsonrpc2"
	"go.lsp.dev/protocol"

	"glpc/linker"
)

// The error codes that the protocol adds to those of JSON-RPC.
const (
	codeNotInitialised jsonrpc2.Code = -32002
	codeCancelled      jsonrpc2.Code = -32800
	codeRefused        jsonrpc2.Code = -32803
)

// backlog is how many messages may wait before reading stops.
const backlog = 1024

type stage uint8

const (
	starting stage = iota
	serving
	shutDown
)

type server struct {
	wire      *wire
	version   string
	publisher *publisher

	// These belong to the goroutine that answers.
	stage    stage
	watches  bool     // the client will watch files if it is asked
	folders  []string // of the workspace
	snapshot *snapshot
	analyses map[program]*linker.Analysis // of the snapshot

	mu      sync.Mutex
	cancels map[jsonrpc2.ID]context.CancelFunc // of the requests not yet answered
}

// A job is a message that waits for its turn.
type job struct {
	ctx     context.Context
	message jsonrpc2.Message
}

// Serve answers one client until it says exit, in ends, or ctx does. It gives
// version as its own. It returns an error unless the client shut it down first.
func Serve(ctx context.Context, in io.Reader, out io.Writer, version string) error {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	w := &wire{in: bufio.NewReader(in), out: out}
	s := &server{
		wire: w, version: version, publisher: newPublisher(ctx, w),
		snapshot: newSnapshot(), analyses: map[program]*linker.Analysis{},
		cancels: map[jsonrpc2.ID]context.CancelFunc{},
	}
	defer s.publisher.stop()
	jobs := make(chan job, backlog)
	go s.listen(ctx, jobs)
	for {
		select {
		case <-ctx.Done():
			return ctx.Err()
		case j, open := <-jobs:
			switch {
			case open:
				s.do(j)
			case s.stage == shutDown:
				return nil
			default:
				return errors.New("the editor left without shutting the server down")
			}
		}
	}
}

// listen queues messages until the client leaves.
func (s *server) listen(ctx context.Context, jobs chan<- job) {
	defer close(jobs)
	for {
		message, err := s.wire.read()
		if _, malformed := errors.AsType[*jsonrpc2.Error](err); malformed {
			s.wire.reply(jsonrpc2.ID{}, nil, err)
			continue
		} else if err != nil {
			return
		}
		j := job{ctx, message}
		switch message := message.(type) {
		case *jsonrpc2.Call:
			j.ctx = s.begin(ctx, message.ID())
		case *jsonrpc2.Notification:
			switch message.Method() {
			case "exit":
				return
			case "$/cancelRequest":
				s.cancel(message.Params())
				continue
			}
		}
		select {
		case jobs <- j:
		case <-ctx.Done():
			return
		}
	}
}

func (s *server) begin(ctx context.Context, id jsonrpc2.ID) context.Context {
	s.mu.Lock()
	defer s.mu.Unlock()
	ctx, s.cancels[id] = context.WithCancel(ctx)
	return ctx
}

func (s *server) end(id jsonrpc2.ID) {
	s.mu.Lock()
	defer s.mu.Unlock()
	if cancel, ok := s.cancels[id]; ok {
		cancel()
		delete(s.cancels, id)
	}
}

func (s *server) cancel(raw []byte) {
	var params protocol.CancelParams
	if protocol.Unmarshal(raw, &params) != nil {
		return
	}
	switch id := params.ID.(type) {
	case protocol.Integer:
		s.end(jsonrpc2.NewNumberID(int64(id)))
	case protocol.String:
		s.end(jsonrpc2.NewStringID(string(id)))
	}
}

func (s *server) do(j job) {
	switch message := j.message.(type) {
	case *jsonrpc2.Call:
		result, err := s.answer(j.ctx, message)
		if j.ctx.Err() != nil && err != nil {
			err = jsonrpc2.NewError(codeCancelled, "the request was cancelled")
		}
		s.end(message.ID())
		s.wire.reply(message.ID(), result, err)
	case *jsonrpc2.Notification:
		if handle, ok := notifications[message.Method()]; ok && s.stage == serving {
			if err := safely(func() error { return handle(s, message.Params()) }); err != nil {
				s.wire.complain(fmt.Errorf("%s: %w", message.Method(), err))
			}
		}
	}
}

func (s *server) answer(ctx context.Context, call *jsonrpc2.Call) (result []byte, err error) {
	handle, known := requests[call.Method()]
	switch {
	case s.stage == starting && call.Method() != "initialize":
		return nil, jsonrpc2.NewError(codeNotInitialised, "the first request must be initialize")
	case s.stage == shutDown:
		return nil, jsonrpc2.NewError(jsonrpc2.InvalidRequest, "the server has been shut down")
	case !known:
		return nil, jsonrpc2.Errorf(jsonrpc2.MethodNotFound, "there is no method %q", call.Method())
	case ctx.Err() != nil:
		return nil, ctx.Err()
	}
	answered := false
	err = safely(func() (err error) {
		result, err = handle(s, ctx, call.Params())
		answered = true
		return err
	})
	if !answered {
		clear(s.analyses) // one may have been left half done
	}
	return result, err
}

// safely turns a panic into an error, so that a bug costs one answer.
func safely(do func() error) (err error) {
	defer func() {
		if cause := recover(); cause != nil {
			err = jsonrpc2.Errorf(jsonrpc2.InternalError, "this is a bug in glpc: %v", cause)
		}
	}()
	return do()
}

func refuse(format string, args ...any) error {
	return jsonrpc2.NewError(codeRefused, shown(fmt.Sprintf(format, args...)))
}
