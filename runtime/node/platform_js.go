package node

import (
	"sync"
	"syscall/js"
	"time"
)

// Every visit to a page ends in a crash, and the next one waits for the replay. So the journal is kept short.
const (
	minJournal = 32 << 10
	minReplay  = 100 * time.Millisecond
)

// yield lets the event loop run. Go in WebAssembly returns to it only when every goroutine waits, so a
// busy agent would hear nothing. It waits for a message to itself, since a timer would take 4 ms.
func yield() {
	e := theEcho()
	e.port.Call("postMessage", nil)
	<-e.heard
}

type echo struct {
	port  js.Value
	heard chan struct{}
}

var theEcho = sync.OnceValue(func() echo {
	channel := js.Global().Get("MessageChannel").New()
	e := echo{channel.Get("port1"), make(chan struct{})}
	channel.Get("port2").Set("onmessage", js.FuncOf(func(js.Value, []js.Value) any {
		e.heard <- struct{}{} // whoever posted the message is waiting
		return nil
	}))
	return e
})
