package main

import (
	"context"
	"fmt"
	"os"
	"sync"
	"time"

	"glpc/runtime"
)

const (
	// grace is how long a run has to stop by itself.
	grace = 500 * time.Millisecond
	// profileGrace is long enough for any collection, since an exit loses the profile.
	profileGrace = 30 * time.Second
	// agentGrace leaves an agent the time to send its last messages.
	agentGrace = 900 * time.Millisecond
)

// A watchdog ends the process if the work is late to stop. The engine stops between steps, and
// one step can take seconds: the collection of a large heap, or a comparison of all that it holds.
type watchdog struct {
	*cli
	ending sync.Mutex // is kept by whichever comes first, an exit or the work's own end
}

// exitAfter ends the process once the delay has passed, and says why unless that is "".
func (w *watchdog) exitAfter(delay time.Duration, status exitStatus, why string) {
	time.AfterFunc(delay, func() {
		if !w.ending.TryLock() {
			return
		}
		w.Hurry()
		if why != "" {
			w.Alertf("stopped", "%s", why)
		}
		_ = w.Flush() // there is no one left to tell
		os.Exit(int(status))
	})
}

// exitIfOverdue ends the process if stopped has not been called soon after ctx
// ends, or after the timeout if there is one.
func (c *cli) exitIfOverdue(ctx context.Context, timeout time.Duration) (stopped func()) {
	w, delay, loss := &watchdog{cli: c}, grace, ""
	if c.profiling {
		delay, loss = profileGrace, ", in a step that would not end, so there is no profile"
	}
	if timeout > 0 {
		w.exitAfter(max(timeout, timeout+delay), statusLimit, fmt.Sprintf("%v: %v%s", runtime.ErrLimit, timeout, loss))
	}
	context.AfterFunc(ctx, func() { w.exitAfter(delay, statusInterrupted, "interrupted"+loss) })
	return w.ending.Lock
}

// exitSoonAfter is exitIfOverdue for an agent, to which a signal is the ordinary end.
func (c *cli) exitSoonAfter(ctx context.Context) (stopped func()) {
	w := &watchdog{cli: c}
	context.AfterFunc(ctx, func() { w.exitAfter(agentGrace, statusDone, "") })
	return w.ending.Lock
}
