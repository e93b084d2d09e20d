package kernel

import (
	"cmp"
	priority "container/heap"
	"errors"
	"math"
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
)

// A simulatedClock is the time of a stochastic simulation. It moves only when
// the program steps it, to the time of the earliest pending token.
type simulatedClock struct {
	started bool
	time    float64
	seed    int64
	pending tokenQueue
	issued  int64
}

// A token is a writer that is to be assigned at a simulated time.
type token struct {
	due    float64
	serial int64
	writer heap.Pin
}

const (
	// tokenSize is about what a pending token costs in all, in bytes, and queuedSize
	// what its place in the queue does.
	tokenSize, queuedSize = 64, 24
	// tokenSteps is about what it costs to issue a token and to settle it.
	tokenSteps = 64
)

var (
	errNotStarted    = errors.New("the simulated clock is not running: call start_clock/1 first")
	errTooManyTokens = errors.New("more tokens are pending than there is memory for")
)

func (k *Kernels) startClock(args []heap.Word) error {
	seed, ok := k.heap.IntOf(args[0])
	if !ok {
		return k.expected("an integer seed", args[0])
	}
	k.stopTokens()
	k.clock = simulatedClock{started: true, seed: seed}
	return nil
}

func (k *Kernels) rated(args []heap.Word) error {
	c := &k.clock
	rate, ok := k.heap.NumberOf(args[0])
	switch {
	case !c.started:
		return errNotStarted
	case !ok || !(rate.Float() > 0):
		return k.expected("a rate above 0", args[0])
	case int64(len(c.pending))*tokenSize > k.machine.Caller().Memory:
		return errTooManyTokens
	}
	if err := Outputs(args[1]); err != nil {
		return err
	}
	var delay float64
	delay, c.seed = number.Exponential(c.seed, rate.Float())
	k.issue(c.time+delay, k.heap.Pin(args[1]))
	return nil
}

func (k *Kernels) issue(due float64, writer heap.Pin) {
	c := &k.clock
	c.issued++
	priority.Push(&c.pending, token{due, c.issued, writer})
	k.heap.Charge(tokenSteps)
	k.machine.Hold(queuedSize)
}

func (k *Kernels) stepClock(args []heap.Word) error {
	c := &k.clock
	horizon, ok := k.heap.NumberOf(args[0])
	switch {
	case !c.started:
		return errNotStarted
	case !ok:
		return k.expected("a number", args[0])
	}
	if err := Outputs(args[1]); err != nil {
		return err
	}
	step := "stopped"
	if len(c.pending) > 0 && c.pending[0].due <= horizon.Float() {
		first := priority.Pop(&c.pending).(token)
		c.time, step = first.due, "released"
		k.settleToken(first, k.heap.Struct(k.heap.Atom("go"), k.heap.Real(c.time)))
	} else {
		k.stopTokens()
	}
	k.heap.Bind(args[1], k.heap.Struct(k.heap.Atom(step), k.heap.Real(c.time)))
	return nil
}

func (k *Kernels) stopTokens() {
	for _, t := range k.clock.pending.oldestFirst() {
		k.settleToken(t, k.heap.Atom("stop"))
	}
	k.clock.pending = nil
}

func (k *Kernels) settleToken(t token, value heap.Word) {
	// Only a damaged snapshot can have given the writer to something else as well.
	if writer := k.heap.Deref(k.heap.Pinned(t.writer)); writer.Tag() == heap.TagWriter {
		k.heap.Bind(writer, value)
	}
	k.heap.Unpin(t.writer)
	k.machine.Hold(-queuedSize)
}

// A tokenQueue orders tokens by time, and then by age.
type tokenQueue []token

func (q tokenQueue) oldestFirst() []token {
	return slices.SortedFunc(slices.Values(q), func(a, b token) int { return cmp.Compare(a.serial, b.serial) })
}

func (q tokenQueue) Len() int { return len(q) }

func (q tokenQueue) Less(i, j int) bool {
	a, b := q[i], q[j]
	return a.due < b.due || a.due == b.due && a.serial < b.serial
}

func (q tokenQueue) Swap(i, j int) { q[i], q[j] = q[j], q[i] }

func (q *tokenQueue) Push(x any) { *q = append(*q, x.(token)) }

func (q *tokenQueue) Pop() any {
	t := (*q)[len(*q)-1]
	*q = (*q)[:len(*q)-1]
	return t
}

// A SavedClock has its times as bits, since JSON cannot spell infinity.
type SavedClock struct {
	Time    uint64       `json:"time"`
	Seed    int64        `json:"seed"`
	Pending []savedToken `json:"pending,omitempty"` // the oldest first
}

type savedToken struct {
	Due    uint64   `json:"due"`
	Writer heap.Ref `json:"writer"`
}

// PendingTokens yields the writers that the simulated clock holds.
func (k *Kernels) PendingTokens(yield func(writer heap.Word) bool) {
	for _, t := range k.clock.pending {
		if !yield(k.heap.Pinned(t.writer)) {
			return
		}
	}
}

// Save returns the simulated clock, or nil if it has never been started.
func (k *Kernels) Save(graph *heap.Saver) *SavedClock {
	c := &k.clock
	if !c.started {
		return nil
	}
	s := &SavedClock{Time: math.Float64bits(c.time), Seed: c.seed}
	for _, t := range c.pending.oldestFirst() {
		s.Pending = append(s.Pending, savedToken{math.Float64bits(t.due), graph.Pin(t.writer)})
	}
	return s
}

// Restore is the inverse of Save.
func (k *Kernels) Restore(s *SavedClock, graph *heap.Restorer) {
	if s == nil {
		return
	}
	k.clock = simulatedClock{started: true, time: math.Float64frombits(s.Time), seed: s.Seed}
	for _, t := range s.Pending {
		k.issue(math.Float64frombits(t.Due), graph.PinWriter(t.Writer))
	}
}
