package main

import (
	"cmp"
	"os"
	"runtime/debug"
	"runtime/metrics"
	"strconv"
	"strings"
	"time"
)

const (
	defaultMaxMemory = 8 << 30
	// ownMemory is what the process may take beyond the program's share.
	ownMemory = 32 << 20
	// fastestGrowth is about the most bytes that a process can touch in a millisecond.
	fastestGrowth = 2 << 20
)

// confineMemory keeps Go's garbage from taking the process far past a --max-memory, of
// which 0 is the default, until release is called. A GOMEMLIMIT is left alone.
//
// The engine counts what a program keeps, but Go lets its garbage grow as large again, and
// does not see the heaps that the engine maps for itself. So Go's limit is moved as those
// grow. The process is looked at only as often as it could have come to the ceiling.
func confineMemory(maxMemory int64) (release func()) {
	if os.Getenv("GOMEMLIMIT") != "" {
		return func() {}
	}
	maxMemory = min(cmp.Or(maxMemory, defaultMaxMemory), 1<<50)
	ceiling := maxMemory + maxMemory/8 + ownMemory
	done, finished := make(chan struct{}), make(chan struct{})
	go func() {
		defer close(finished)
		for pause := timeToGrow(maxMemory / 2); ; pause = confine(ceiling) {
			select {
			case <-time.After(pause):
			case <-done:
				return
			}
		}
	}()
	before := debug.SetMemoryLimit(-1)
	return func() {
		close(done)
		<-finished
		debug.SetMemoryLimit(before)
	}
}

// confine does what it can to keep the process under the ceiling, and says when to look again.
func confine(ceiling int64) (pause time.Duration) {
	samples := []metrics.Sample{
		{Name: "/memory/classes/total:bytes"}, {Name: "/memory/classes/heap/released:bytes"}, {Name: "/gc/heap/live:bytes"},
	}
	metrics.Read(samples)
	gos, live := int64(samples[0].Value.Uint64()-samples[1].Value.Uint64()), int64(samples[2].Value.Uint64())
	all := max(gos, resident())

	// A limit that left no room above the live data would have Go do nothing but collect.
	debug.SetMemoryLimit(max(ceiling-(all-gos), live+live/8+ownMemory/2))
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

// resident returns the bytes of the process that are in memory, on Linux. Elsewhere it
// returns 0, and the engine's heaps are Go's own.
func resident() int64 {
	statm, _ := os.ReadFile("/proc/self/statm")
	fields := strings.Fields(string(statm))
	if len(fields) < 2 {
		return 0
	}
	pages, _ := strconv.ParseInt(fields[1], 10, 64)
	return pages * int64(os.Getpagesize())
}
