// Package seeds runs a range of seeds on every core, and gives their results in
// order, as one core would.
//
// The earliest seed that is left is the one that a single core would be running,
// and nothing holds it back. The later ones only run ahead. When all together
// take too much memory, the latest are dropped, to start afresh when there is
// room. So a seed never feels its neighbours, and large seeds run one at a time.
package seeds

import (
	"context"
	"runtime"
	"sync"

	"glpc/internal/memory"
)

// A Range is some seeds, and what their runs may use.
type Range struct {
	First, Last uint64
	// Workers is the most runs at once.
	Workers int
	// Room is the most bytes that several runs and their waiting results may take together.
	Room int64
}

// leastRoom is within what the process may take beyond any limit.
const leastRoom = 16 << 20

// OnEveryCore returns a range for runs that may each take maxMemory bytes. Several at
// once get a quarter of that, which leaves a dropped run the time to end.
func OnEveryCore(first, last uint64, maxMemory int64) Range {
	room := min(max(maxMemory/4, leastRoom), memory.Dependable()/4)
	return Range{First: first, Last: last, Workers: runtime.GOMAXPROCS(0), Room: room}
}

// Each gives take the result of run for each seed in order, until take returns false.
// It returns once every run has ended.
//
// Calls of take never overlap. Calls of run do, and may repeat a seed or go past
// the last that is taken, so run must have no effect but its result. It should
// stop when its context ends, and tell that context's [Meter] what memory it uses.
//
// If ctx ends, it is for take to stop: it is given what the runs make of that.
func Each[T any](ctx context.Context, r Range, run func(ctx context.Context, seed uint64) T, take func(T) (more bool)) {
	if r.First > r.Last {
		return
	}
	c := &crew[T]{Range: r, run: run, take: take}
	c.changed.L = &c.mutex
	var others sync.WaitGroup
	for range min(uint64(max(r.Workers, 1)-1), r.Last-r.First) {
		others.Go(func() { c.work(ctx) })
	}
	c.work(ctx)
	others.Wait()
}
