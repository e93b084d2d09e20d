package seeds

import (
	"context"
	"sync"
)

// aheadPerWorker bounds the results that wait for a slow seed.
const aheadPerWorker = 32

// A crew is the workers of one range, whose First moves on as results are taken.
type crew[T any] struct {
	run  func(context.Context, uint64) T
	take func(T) bool

	mutex   sync.Mutex
	changed sync.Cond
	Range
	queue    []*job[T] // queue[i] has the seed First+i
	queued   int64     // the bytes of those jobs
	leaving  int64     // the bytes of dropped jobs that still run
	expected int64     // the bytes that the next job is likely to need
	over     bool
}

// A job is one try at a seed.
type job[T any] struct {
	seed              uint64
	cancel            context.CancelFunc
	bytes             int64
	finished, dropped bool
	result            T
}

func (c *crew[T]) work(ctx context.Context) {
	for {
		ctx, j := c.start(ctx)
		if j == nil {
			return
		}
		meter := &Meter{claim: func(bytes int64) { c.claim(j, bytes) }}
		result := c.run(context.WithValue(ctx, meterKey{}, meter), j.seed)
		j.cancel()
		c.finish(j, result, meter)
	}
}

// start waits until the next seed may run. It returns no job once the range is over.
func (c *crew[T]) start(ctx context.Context) (context.Context, *job[T]) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	for !c.over && !c.mayStart(ctx) {
		c.changed.Wait()
	}
	if c.over {
		return ctx, nil
	}
	j := &job[T]{seed: c.First + uint64(len(c.queue))}
	ctx, j.cancel = context.WithCancel(ctx)
	c.queue = append(c.queue, j)
	c.resize(j, c.expected)
	return ctx, j
}

func (c *crew[T]) mayStart(ctx context.Context) bool {
	ahead := len(c.queue)
	if ahead == 0 && c.leaving == 0 {
		return true
	}
	return uint64(ahead) <= c.Last-c.First && ahead < aheadPerWorker*c.Workers &&
		c.queued+c.leaving+c.expected < c.Room && ctx.Err() == nil
}

// claim notes that j has grown, and drops the latest jobs until the rest fit.
func (c *crew[T]) claim(j *job[T], bytes int64) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	c.expected = max(c.expected, bytes)
	c.resize(j, max(j.bytes, bytes))
	for c.queued > c.Room && len(c.queue) > 1 {
		c.dropLatest()
	}
}

func (c *crew[T]) resize(j *job[T], bytes int64) {
	if j.dropped {
		c.leaving += bytes - j.bytes
	} else {
		c.queued += bytes - j.bytes
	}
	j.bytes = bytes
}

func (c *crew[T]) dropLatest() {
	j := c.remove(len(c.queue) - 1)
	c.queue = c.queue[:len(c.queue)-1]
	j.dropped = true
	j.cancel()
	if !j.finished {
		c.leaving += j.bytes
	}
}

// remove empties a place in the queue, so that its result can be collected.
func (c *crew[T]) remove(i int) *job[T] {
	j := c.queue[i]
	c.queue[i] = nil
	c.queued -= j.bytes
	return j
}

// finish ends j, and hands over every result whose turn has come.
func (c *crew[T]) finish(j *job[T], result T, meter *Meter) {
	c.mutex.Lock()
	defer c.mutex.Unlock()
	defer c.changed.Broadcast()
	if j.dropped {
		c.resize(j, 0)
		return
	}
	j.result, j.finished = result, true
	c.resize(j, meter.kept)
	c.expected = meter.claimed
	for len(c.queue) > 0 && c.queue[0].finished {
		c.takeEarliest()
	}
}

func (c *crew[T]) takeEarliest() {
	j := c.remove(0)
	c.queue = c.queue[1:]
	more := c.take(j.result)
	if more && j.seed != c.Last { // which may be the largest number
		c.First++
		return
	}
	c.over = true
	for len(c.queue) > 0 {
		c.dropLatest()
	}
}
