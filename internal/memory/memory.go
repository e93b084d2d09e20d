// Package memory keeps the compiler and the loader under a cap that the system
// has put on the process, such as ulimit -v or a container's, and a running program
// near the share that it was given.
//
// Go cannot recover from a failed allocation, and the kernel kills without a word.
// So a command watches the heap: the collector works harder as the cap comes near,
// and just short of it the command is told, while it can still say why it stops.
package memory

import (
	"math"
	"runtime/debug"
	"runtime/metrics"
	"sync"
	"time"
)

const (
	// pollInterval is too short for the heap to grow by a margin in small steps.
	pollInterval = 10 * time.Millisecond
	// idleInterval serves while the heap stands still, as an editor's mostly does.
	idleInterval = 10 * pollInterval
	idleBytes    = 64 << 10
	// A margin is this share of the room. The last is never used, and the
	// collector aims to keep the one before it free too.
	marginsInRoom  = 12
	smallestMargin = 32 << 20
	// comfortable is how large garbage may make the heap, cap or no cap.
	comfortable = 1536 << 20
)

// A limit is a cap on the process.
type limit struct {
	size int64 // as the user set it
	room int64 // what is left of that for Go's own memory
	// ofAddresses says that pages which were given back to the system still count.
	ofAddresses bool
}

func (l limit) margin() int64 { return max(l.room/marginsInRoom, min(smallestMargin, l.room/4)) }

// Dependable returns the bytes that the system's caps let running programs take. Under
// a cap on addresses that is 0, since the engine reserves far more of them than it counts.
func Dependable() int64 {
	room := int64(math.MaxInt64)
	for _, l := range systemLimits() {
		if l.ofAddresses {
			return 0
		}
		room = min(room, l.room)
	}
	return room
}

// usage is Go's own memory, in bytes.
type usage struct{ mapped, released, live, allocated int64 }

func measure() usage {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"},
		{Name: "/gc/heap/live:bytes"}, {Name: "/gc/heap/allocs:bytes"},
	}
	metrics.Read(samples)
	bytes := func(i int) int64 { return int64(samples[i].Value.Uint64()) }
	return usage{mapped: bytes(0), released: bytes(1), live: bytes(2), allocated: bytes(3)}
}

// Live returns the bytes that Go's last collection kept.
func Live() int64 { return measure().live }

// breaches reports whether u, with extra bytes in one piece, comes too near l.
func (u usage) breaches(l limit, extra int64) bool {
	used := u.mapped
	if !l.ofAddresses {
		used -= u.released
	}
	return used+extra > l.room-l.margin()
}

// target is the size under which the collector should keep u.
func (u usage) target(limits []limit) int64 {
	target := max(comfortable, u.live+u.live/4)
	for _, l := range limits {
		// Garbage is kept well short of the cap, since addresses are never given back.
		target = min(target, l.room-2*l.margin(), max(l.room/2, u.live+u.live/3))
	}
	return target
}

// watch is the state of the process's one heap.
var watch struct {
	sync.Mutex
	watchers  int
	exhausted func(limit int64)
	timer     *time.Timer
	last      usage
	usual     int64 // Go's memory limit when nobody watches
}

// Watch watches the heap until stop is called. If it is about to pass a cap,
// exhausted is called with that cap's size, on any goroutine, and must end the process.
func Watch(exhausted func(limit int64)) (stop func()) {
	watch.Lock()
	defer watch.Unlock()
	watch.watchers++
	watch.exhausted = exhausted
	if watch.watchers == 1 {
		watch.usual = debug.SetMemoryLimit(-1) // which only reads it
		watch.timer = time.AfterFunc(pollInterval, func() { look(0) })
	}
	return unwatch
}

func unwatch() {
	watch.Lock()
	defer watch.Unlock()
	watch.watchers--
	if watch.watchers == 0 {
		watch.timer.Stop()
		debug.SetMemoryLimit(watch.usual)
	}
}

// look checks that there is room for extra bytes, and sets the collector's target.
func look(extra int64) {
	watch.Lock()
	defer watch.Unlock()
	if watch.watchers == 0 {
		return
	}
	now, limits := measure(), systemLimits()
	for _, l := range limits {
		if extra > 0 && !l.ofAddresses && now.breaches(l, extra) {
			debug.FreeOSMemory() // it may be garbage that is in the way
			now = measure()
		}
		if now.breaches(l, extra) {
			watch.exhausted(l.size)
		}
	}
	debug.SetMemoryLimit(min(watch.usual, now.target(limits)))
	if now.allocated-watch.last.allocated < idleBytes {
		watch.timer.Reset(idleInterval)
	} else {
		watch.timer.Reset(pollInterval)
	}
	watch.last = now
}
