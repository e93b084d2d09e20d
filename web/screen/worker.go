package screen

import (
	"context"
	"time"

	"glpc/runtime/node"
)

// Converse is the screen of an agent that runs in the page's own worker. It obeys requests and
// posts updates until ctx ends or the agent has stopped.
func Converse(ctx context.Context, agent *node.Node, requests <-chan []byte, post func(message []byte)) {
	(&conversation{agent: agent, tab: &port{requests: requests, post: post}}).hold(ctx)
}

// A port is a tab that takes whatever is posted, however far behind it is. So it is given
// time to draw each message, in which the agent's news gathers into the next.
type port struct {
	requests <-chan []byte
	post     func(message []byte)
}

const (
	frame        = 16 * time.Millisecond
	drawnPerByte = time.Microsecond
	longestDraw  = time.Second
)

func (p *port) read(ctx context.Context) ([]byte, error) {
	select {
	case message := <-p.requests:
		return message, nil
	case <-ctx.Done():
		return nil, ctx.Err()
	}
}

func (p *port) write(ctx context.Context, message []byte) error {
	p.post(message)
	select {
	case <-time.After(min(frame+time.Duration(len(message))*drawnPerByte, longestDraw)):
		return nil
	case <-ctx.Done():
		return ctx.Err()
	}
}
