package screen

import (
	"context"
	"encoding/json"
	"fmt"
	"sync"
	"time"

	"glpc/runtime/node"
)

// A tab is one open page, however it is reached. Each call carries one message.
type tab interface {
	read(ctx context.Context) ([]byte, error)
	write(ctx context.Context, message []byte) error
}

// replyDelay is how long a reply waits for the update that its request may have caused.
const replyDelay = 50 * time.Millisecond

// A conversation keeps one tab up to date, and obeys it. Nothing is queued for the tab:
// while a write waits, the node is not asked for news, and later gives it all as one update.
type conversation struct {
	agent *node.Node
	tab   tab
	// renamed, if set, is told that a nickname has changed.
	renamed func()

	news    chan node.Update
	replies chan update
	tasks   sync.WaitGroup
}

// hold returns when ctx ends, the tab has gone or the agent has stopped.
func (c *conversation) hold(ctx context.Context) {
	ctx, end := context.WithCancel(ctx)
	c.news, c.replies = make(chan node.Update), make(chan update)
	for _, part := range []func(context.Context){c.watch, c.listen, c.speak} {
		c.tasks.Go(func() {
			defer end()
			part(ctx)
		})
	}
	c.tasks.Wait()
	end()
}

func (c *conversation) watch(ctx context.Context) {
	for u := range c.agent.Watch(ctx) {
		send(ctx, c.news, u)
	}
}

func send[T any](ctx context.Context, to chan<- T, value T) {
	select {
	case to <- value:
	case <-ctx.Done():
	}
}

// listen obeys the requests in their order.
func (c *conversation) listen(ctx context.Context) {
	for {
		message, err := c.tab.read(ctx)
		if err != nil {
			return
		}
		var r request
		if err := json.Unmarshal(message, &r); err != nil {
			send(ctx, c.replies, replyTo(r.ID, outcome{}, fmt.Errorf("this is not a request: %w", err)))
			continue
		}
		o, err := obey(c.agent, r)
		if c.renamed != nil && (r.Op == "nickname" || r.Op == "forget") {
			c.renamed()
		}
		if o.verdict != nil {
			c.tasks.Go(func() { c.awaitVerdict(ctx, r.ID, o.verdict) })
			continue
		}
		send(ctx, c.replies, replyTo(r.ID, o, err))
	}
}

func (c *conversation) awaitVerdict(ctx context.Context, id int64, verdict <-chan error) {
	select {
	case err := <-verdict:
		send(ctx, c.replies, replyTo(id, outcome{}, err))
	case <-ctx.Done():
	}
}

// speak sends the news, and the replies behind it. The first message is the whole screen.
func (c *conversation) speak(ctx context.Context) {
	var (
		translator = newTranslator()
		replies    <-chan update // nil until the screen has been sent
		held       []update
		due        <-chan time.Time
	)
	for {
		var batch []update
		select {
		case u := <-c.news:
			batch, replies = translator.translate(u), c.replies
		case reply := <-replies:
			held = append(held, reply)
			if due == nil {
				due = time.After(replyDelay)
			}
			continue
		case <-due:
		case <-ctx.Done():
			return
		}
		if len(held) > 0 && c.agent.Sync() != nil {
			return // a reply would confirm what may not be stored
		}
		batch, held, due = append(batch, held...), nil, nil
		if len(batch) == 0 {
			continue
		}
		message, _ := json.Marshal(batch) // terms, strings and numbers cannot fail
		if c.tab.write(ctx, message) != nil {
			return
		}
	}
}
