package engine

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

// tokenSize is about what a pending token costs outside the heap, in bytes.
const tokenSize = 64

var (
	errNotStarted    = errors.New("the simulated clock is not running: call start_clock/1 first")
	errTooManyTokens = errors.New("more tokens are pending than there is memory for")
)

func (m *Machine) startClock(args []heap.Word) error {
	seed, ok := m.IntOf(args[0])
	if !ok {
		return m.Expected("an integer seed", args[0])
	}
	m.stopTokens()
	m.simulated = simulatedClock{started: true, seed: seed}
	return nil
}

func (m *Machine) rated(args []heap.Word) error {
	c := &m.simulated
	rate, ok := m.NumberOf(args[0])
	switch {
	case !c.started:
		return errNotStarted
	case !ok || !(rate.Float() > 0):
		return m.Expected("a rate above 0", args[0])
	case int64(len(c.pending))*tokenSize > m.memoryAllowed():
		return errTooManyTokens
	}
	if err := Outputs(args[1]); err != nil {
		return err
	}
	var delay float64
	delay, c.seed = number.Exponential(c.seed, rate.Float())
	c.issue(c.time+delay, m.Pin(args[1]))
	return nil
}

func (c *simulatedClock) issue(due float64, writer heap.Pin) {
	c.issued++
	priority.Push(&c.pending, token{due, c.issued, writer})
}

func (m *Machine) stepClock(args []heap.Word) error {
	c := &m.simulated
	horizon, ok := m.NumberOf(args[0])
	switch {
	case !c.started:
		return errNotStarted
	case !ok:
		return m.Expected("a number", args[0])
	}
	if err := Outputs(args[1]); err != nil {
		return err
	}
	step := "stopped"
	if len(c.pending) > 0 && c.pending[0].due <= horizon.Float() {
		first := priority.Pop(&c.pending).(token)
		c.time, step = first.due, "released"
		m.settleToken(first, m.Struct(m.Atom("go"), m.Real(c.time)))
	} else {
		m.stopTokens()
	}
	m.Bind(args[1], m.Struct(m.Atom(step), m.Real(c.time)))
	return nil
}

func (m *Machine) stopTokens() {
	for _, t := range m.simulated.pending.oldestFirst() {
		m.settleToken(t, m.Atom("stop"))
	}
	m.simulated.pending = nil
}

func (m *Machine) settleToken(t token, value heap.Word) {
	// Only a damaged snapshot can have given the writer to something else as well.
	if writer := m.Deref(m.Pinned(t.writer)); writer.Tag() == heap.TagWriter {
		m.Bind(writer, value)
	}
	m.Unpin(t.writer)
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

// A savedClock has its times as bits, since JSON cannot spell infinity.
type savedClock struct {
	Time    uint64       `json:"time"`
	Seed    int64        `json:"seed"`
	Pending []savedToken `json:"pending,omitempty"` // the oldest first
}

type savedToken struct {
	Due    uint64   `json:"due"`
	Writer heap.Ref `json:"writer"`
}

// save returns nil for a clock that has never been started.
func (c *simulatedClock) save(graph *heap.Saver) *savedClock {
	if !c.started {
		return nil
	}
	s := &savedClock{Time: math.Float64bits(c.time), Seed: c.seed}
	for _, t := range c.pending.oldestFirst() {
		s.Pending = append(s.Pending, savedToken{math.Float64bits(t.due), graph.Pin(t.writer)})
	}
	return s
}

func (s *savedClock) restore(graph *heap.Restorer) simulatedClock {
	if s == nil {
		return simulatedClock{}
	}
	c := simulatedClock{started: true, time: math.Float64frombits(s.Time), seed: s.Seed}
	for _, t := range s.Pending {
		c.issue(math.Float64frombits(t.Due), graph.PinWriter(t.Writer))
	}
	return c
}
