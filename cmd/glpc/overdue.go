package main

import (
	"context"
	"fmt"
	"os"
	"sync"
	"time"

	"glpc/runtime"
)

// grace is how long a run has to stop by itself.
const grace = 500 * time.Millisecond

// exitIfOverdue ends the process if stopped has not been called soon after ctx ends, or after
// the timeout if there is one. The engine stops between steps, and one step can take seconds:
// the collection of a large heap, or a comparison of all that it holds.
func (c *cli) exitIfOverdue(ctx context.Context, timeout time.Duration) (stopped func()) {
	var ending sync.Mutex // is kept by whichever comes first
	exit := func(status exitStatus, why string) {
		if ending.TryLock() {
			c.Hurry()
			c.Alertf("stopped", "%s", why)
			_ = c.Flush() // there is no one left to tell
			os.Exit(int(status))
		}
	}
	if timeout > 0 {
		time.AfterFunc(max(timeout, timeout+grace), func() { exit(statusLimit, fmt.Sprintf("%v: %v", runtime.ErrLimit, timeout)) })
	}
	context.AfterFunc(ctx, func() {
		time.AfterFunc(grace, func() { exit(statusInterrupted, "interrupted") })
	})
	return ending.Lock
}

// agentGrace leaves an agent the time to send its last messages.
const agentGrace = 900 * time.Millisecond

// exitSoonAfter is exitIfOverdue for an agent, to which a signal is the ordinary end.
func (c *cli) exitSoonAfter(ctx context.Context) (stopped func()) {
	var ending sync.Mutex
	context.AfterFunc(ctx, func() {
		time.Sleep(agentGrace)
		if ending.TryLock() {
			_ = c.Flush() // there is no one left to tell
			os.Exit(int(statusDone))
		}
	})
	return ending.Lock
}
