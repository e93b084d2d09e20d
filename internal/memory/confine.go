package memory

import (
	"runtime/debug"
	"time"
)

const (
	// ownMemory is what the process may take beyond the program's share.
	ownMemory = 32 << 20
	// fastestGrowth is about the most bytes that a process can touch in a millisecond.
	fastestGrowth = 2 << 20
)

// Confine keeps Go's garbage from taking the process far past the share that a
// running program is allowed, until release is called.
//
// The engine counts what a program keeps, but Go lets its garbage grow as large again, and
// does not see the heaps that the engine maps for itself. So Go's limit is moved as those
// grow. The process is looked at only as often as it could have come to the ceiling.
func Confine(share int64) (release func()) {
	share = min(share, 1<<50)
	ceiling := share + share/8 + ownMemory
	before := setUsualLimit(-1)
	done, finished := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(finished)
		for pause := timeToGrow(share / 2); ; pause = keepUnder(ceiling) {
			select {
			case <-time.After(pause):
			case <-done:
				return
			}
		}
	}()
	return func() {
		close(done)
		<-finished
		setUsualLimit(before)
	}
}

// keepUnder does what it can to keep the process under the ceiling, and says when to look again.
func keepUnder(ceiling int64) (pause time.Duration) {
	now := measure()
	gos := now.mapped - now.released
	all := max(gos, resident())

	// A limit that left no room above the live data would have Go do nothing but collect.
	setUsualLimit(max(ceiling-(all-gos), now.live+now.live/8+ownMemory/2))
	if all <= ceiling {
		return timeToGrow(ceiling - all)
	}
	began := time.Now()
	debug.FreeOSMemory()
	if resident() < all-all/32 {
		return timeToGrow(0)
	}
	return 10 * time.Since(began) // there was little to give back
}

func timeToGrow(bytes int64) time.Duration {
	return time.Duration(max(2, bytes/fastestGrowth)) * time.Millisecond
}

// setUsualLimit is [debug.SetMemoryLimit], but that it leaves Go's limit to a [Watch] while
// there is one, as when an agent compiles an offer. The watch keeps under it, and then puts it back.
func setUsualLimit(limit int64) (before int64) {
	watch.Lock()
	defer watch.Unlock()
	if watch.watchers == 0 {
		return debug.SetMemoryLimit(limit)
	}
	before = watch.usual
	if limit >= 0 {
		watch.usual = limit
	}
	return before
}
