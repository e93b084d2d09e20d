package engine

import (
	"errors"

	"glpc/runtime/internal/heap"
)

// forEver bounds times and delays, in milliseconds, so that their sums do not wrap.
const forEver = 1 << 60

// time reads the machine's clock.
func (m *Machine) time() int64 { return m.config.Now() + m.clockOffset }

func (m *Machine) now(args []heap.Word) error { return m.Yield(args[0], m.Int(m.time())) }

var (
	errRealTime   = errors.New("an agent on the real network keeps real time; glpc run and glpc sim let a program set the clock")
	errGuestClock = errors.New("a module that was loaded or received cannot set its host's clock")
)

func (m *Machine) setClock(args []heap.Word) error {
	to, ok := m.IntOf(args[0])
	switch {
	case m.config.RealTime:
		return errRealTime
	case !m.current.root:
		return errGuestClock
	case !ok || to < -forEver || to > forEver:
		return m.Expected("an integer within 2^60 milliseconds of 1970", args[0])
	}
	outside := m.config.Now()
	m.clockOffset = to - outside
	m.FireTimers(outside)
	return nil
}
