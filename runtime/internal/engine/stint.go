package engine

import "glpc/runtime/internal/heap"

// A machine pauses only between tries, and a guest may write a clause with thousands of guards
// that each compare all its data. So a guest's try has a stint: steps enough to go through its whole
// memory a few times. One that goes on beyond that is given up, which ends the guest.

const (
	stintPasses   = 4
	shortestStint = 16 * sliceWork
)

func (a *Account) stint() int64 {
	return max(shortestStint, min(a.Memory, 1<<50)/heap.WordSize*stintPasses)
}

// Overran reports whether the account has lost its reductions by a try that was given up.
func (a *Account) Overran() bool { return a.overran }

func (m *Machine) giveUp() {
	m.pass()
	m.payer.overran, m.payer.Reductions, m.gaveUp = true, 0, true
	m.heap.EndSlice()
}

// GaveUp reports whether a try has been given up since it last said so. Where that happens depends
// on the meter, so no replay can repeat the run: the caller must store a snapshot in its place.
func (m *Machine) GaveUp() bool {
	gaveUp := m.gaveUp
	m.gaveUp = false
	return gaveUp
}
