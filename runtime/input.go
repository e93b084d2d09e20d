package runtime

import (
	"context"
	"errors"
	"io"
	"time"

	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/hostfile"
)

// An input gives a machine its lines, one each time that it has nothing else to do and waits
// for one. So a program sees no difference between a file and a slow pipe, it never holds
// more of the input than it keeps, and it can end before the input does.
type input struct {
	reader  io.Reader
	batches <-chan hostfile.Batch // nil until a line is first wanted
	done    chan struct{}
	batch   hostfile.Batch // what is left of the last

	answers []engine.Variable
	// answered is the stream that is known to be part of an answer, or 0.
	answered heap.Pin
	// fedAt is the count of reductions at the last line.
	fedAt int64
}

// busyReductions is how long a program that is never idle goes on before it gets a line.
const busyReductions = 1 << 20

func (in *input) close() {
	if in.done != nil {
		close(in.done)
		in.done = nil
	}
}

// wanted returns the stream that the next line is for.
func (in *input) wanted(m *engine.Machine) (end heap.Pin, ok bool) {
	if end, ok := m.AwaitedInput(); ok {
		return end, true
	}
	if in.answered == 0 {
		in.answered, _ = m.InputIn(in.answers)
	}
	return in.answered, in.answered != 0
}

// feedBusy gives a line to a machine that has long had none, if one has come. No goal need
// wait for it, since one may be looking with unknown/1.
func (in *input) feedBusy(ctx context.Context, m *engine.Machine) {
	if in.reader == nil || m.Stats().Reductions-in.fedAt < busyReductions {
		return
	}
	if end, ok := m.OpenInput(); ok {
		in.feed(ctx, m, end, 0)
	}
}

// feed gives the machine a line, or the end of the input, if that comes in time.
func (in *input) feed(ctx context.Context, m *engine.Machine, end heap.Pin, patience time.Duration) {
	if len(in.batch.Lines) == 0 && in.batch.Err == nil {
		in.receive(ctx, patience)
	}
	switch {
	case len(in.batch.Lines) > 0:
		m.FeedLine(end, in.batch.Lines[0])
		in.batch.Lines, in.fedAt = in.batch.Lines[1:], m.Stats().Reductions
	case errors.Is(in.batch.Err, io.EOF):
		m.EndInput()
		in.answered = 0
	case in.batch.Err != nil:
		m.Stop(&ExitError{Status: 1, Message: "cannot read the input: " + in.batch.Err.Error()})
	}
}

func (in *input) receive(ctx context.Context, patience time.Duration) {
	if in.batches == nil {
		in.done = make(chan struct{})
		in.batches = hostfile.Lines(in.reader, in.done)
	}
	select {
	case in.batch = <-in.batches:
		return
	default:
	}
	timer := time.NewTimer(patience)
	defer timer.Stop()
	select {
	case in.batch = <-in.batches:
	case <-timer.C:
	case <-ctx.Done():
	}
}
