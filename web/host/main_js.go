// Host is the WebAssembly program that runs a site's agent in a worker. host.ts is its contract.
package main

import (
	"context"
	"encoding/json"
	"sync"
	"syscall/js"

	"glpc/internal/jsvalue"
	"glpc/web/host/internal/keeper"
)

func main() {
	worker := js.Global().Get("glpcWorker")
	commands := make(chan keeper.Command)
	inbox := &inbox{arrived: make(chan struct{}, 1)}
	go inbox.deliver(commands)
	worker.Call("ready", js.FuncOf(func(_ js.Value, args []js.Value) any {
		inbox.add(commandOf(args[0]))
		return nil
	}))
	keeper.Keep(context.Background(), browser{worker}, commands)
}

// An inbox holds the commands in order, since a call from JavaScript must not wait.
type inbox struct {
	mu      sync.Mutex
	queue   []keeper.Command
	arrived chan struct{}
}

func (b *inbox) add(c keeper.Command) {
	b.mu.Lock()
	defer b.mu.Unlock()
	b.queue = append(b.queue, c)
	select {
	case b.arrived <- struct{}{}:
	default:
	}
}

func (b *inbox) deliver(commands chan<- keeper.Command) {
	for range b.arrived {
		b.mu.Lock()
		queue := b.queue
		b.queue = nil
		b.mu.Unlock()
		for _, c := range queue {
			commands <- c
		}
	}
}

var (
	jsJSON = js.Global().Get("JSON")
	// fields are those that go through JSON, which would spell out each byte of the others.
	fields = js.ValueOf([]any{
		"op", "site", "invitation", "lastKey", "text", "move",
		"id", "address", "signer", "goal", "relays", "peers", "maxMemory", "declarations",
	})
)

func commandOf(v js.Value) (c keeper.Command) {
	if err := json.Unmarshal([]byte(jsJSON.Call("stringify", v, fields).String()), &c); err != nil {
		return keeper.Command{Op: err.Error()} // which is logged as unknown
	}
	c.File = jsvalue.Bytes(v.Get("file"))
	if site := v.Get("site"); site.Truthy() {
		c.Site.Artefact, c.Site.Bridge = jsvalue.Bytes(site.Get("artefact")), jsvalue.Bytes(site.Get("bridge"))
	}
	return c
}

func valueOf(r keeper.Report) js.Value {
	text, _ := json.Marshal(r) // strings and booleans cannot fail
	v := jsJSON.Call("parse", string(text))
	if r.Text != "" {
		v.Set("text", r.Text)
	}
	if r.File != nil {
		v.Set("file", jsvalue.Array(r.File))
	}
	return v
}
