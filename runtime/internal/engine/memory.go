package engine

import (
	"fmt"
	"time"

	"glpc/runtime/internal/heap"
)

// The heap, with its strings and modules, may have half of the memory that is not held
// outside it, since a collection needs room for a second copy. A machine is out of memory
// once its live data leaves less than an eighth of that half free.

// Hold counts bytes that are kept for the program outside the heap. A negative
// number gives them back. It stops the machine if they alone are more than its memory.
func (m *Machine) Hold(bytes int64) {
	m.held += bytes
	if bytes > 0 {
		m.heedMemory()
	}
}

// Footprint returns the bytes that the machine takes, with its garbage but without its code, and
// the bytes more that a collection may need.
func (m *Machine) Footprint() (bytes, toCollect int64) {
	return int64(m.heap.Footprint()+m.heap.Overhead()) + m.held, m.liveWords
}

// Compact collects at once, between goals, and leaves the heap no room to spare.
func (m *Machine) Compact() { m.collect(true, 1) }

// allowance returns the most memory that the current goal's module may use.
func (m *Machine) allowance() int64 {
	if account := m.current.account; account != nil {
		return account.Memory
	}
	return m.config.MaxMemory
}

func (m *Machine) offHeap() int64 { return m.held + m.pool.guestCode + int64(m.heap.Overhead()) }

// heldStep is by how much more may be held before the heap must make room.
func (m *Machine) heldStep() int64 { return m.config.MaxMemory / 16 }

// heedMemory is called when more is kept outside the heap. Only a full collection can tell
// whether it fits beside the live data, so the machine pauses for one now and then.
func (m *Machine) heedMemory() {
	if m.offHeap() > m.heldLimit {
		m.heap.Limit = 0
		m.heap.EndSlice()
	}
	if m.held > m.config.MaxMemory {
		m.outOfMemory()
	}
	m.noteGrowth()
}

func (m *Machine) outOfMemory() {
	if m.err == nil {
		m.err = fmt.Errorf("%w: %s of memory", ErrLimit, sizeText(m.config.MaxMemory))
	}
}

// collectIfDue collects if the heap is full. It may be called only between goals.
func (m *Machine) collectIfDue() {
	// Even a test collects a large heap less often, or it would never end.
	often := m.pool.tuning.CollectOften && m.regs.Reductions-m.collectedAt > int64(m.heap.Top)>>12
	if !often && !m.heap.SweepDue() && m.heap.Top <= m.heap.Limit {
		return
	}
	sweep := m.heap.SweepDue() || m.offHeap() > m.heldLimit || often && m.stats.Collections%sweepOften == 0
	// Audits go by the live data, which only a full collection measures.
	if sweep || len(m.audit.accounts) > 0 || !m.heap.CanCollectYoung() {
		m.collect(sweep, m.pool.Growth)
	} else {
		m.collectYoung()
	}
}

// sweepOften makes one in so many of a test's collections a full one, with a sweep.
const sweepOften = 5

func (m *Machine) room(growth float64) heap.Room {
	return heap.Room{
		Nursery: m.pool.nursery(), Most: m.heapRoom(), Growth: growth,
		Scratch: &m.pool.scratch, AlwaysPromote: m.pool.tuning.CollectOften,
	}
}

func (m *Machine) collectYoung() {
	began := time.Now()
	m.stats.PeakHeap = max(m.stats.PeakHeap, int64(m.heap.Size()))
	m.heap.CollectYoung(m.room(m.pool.Growth))
	m.noteCollection(began)
}

// collect is a full collection, the only kind that may find the machine out of memory.
func (m *Machine) collect(sweep bool, growth float64) {
	began, before := time.Now(), m.readings()
	m.stats.PeakHeap = max(m.stats.PeakHeap, before.bytes)
	m.forgetNames()
	m.timers.shrink()
	m.heap.Collect(m.room(growth))
	if sweep || m.heapIsFull() {
		m.sweep()
	}
	if m.heapIsFull() && m.dropKeptGoals() {
		m.collect(true, growth)
		return
	}
	if m.heapIsFull() {
		m.outOfMemory()
	}
	m.shareCollection(m.heap.Work-before.work, before.bytes-m.live)
	m.live, m.heldLimit = int64(m.heap.Size()), m.offHeap()+m.heldStep()
	m.liveWords = int64(m.heap.Top)
	m.noteGrowth()
	m.noteCollection(began)
}

func (m *Machine) noteCollection(began time.Time) {
	m.idle.census = nil
	m.collectedAt = m.regs.Reductions
	m.stats.Collections++
	m.stats.CollectTime += time.Since(began)
}

// freeOffHeap is how much may be held at no cost to the heap, so that a few timers or
// links do not stop a program that only just fits.
const freeOffHeap = 8 << 20

func (m *Machine) heapRoom() int {
	return int(max(0, m.config.MaxMemory-max(0, m.offHeap()-freeOffHeap)) / 2)
}

func (m *Machine) heapIsFull() bool {
	room := m.heapRoom()
	return m.heap.Size() > room-room/8
}

// sweep lets go of unused strings and modules, and of instances with no goals.
func (m *Machine) sweep() {
	busy := make([]bool, len(m.instances))
	m.heap.Sweep(func(instance int) { busy[instance] = true })
	for id, in := range m.instances {
		if in != nil && !in.root && !busy[id] {
			m.pool.release(in.code)
			m.instances[id] = nil
			delete(m.guests, keyOf(in.Module, in.Authority, in.account))
		}
	}
}

func sizeText(bytes int64) string {
	unit := 0
	for ; bytes%1024 == 0 && unit < 3; unit++ {
		bytes /= 1024
	}
	return fmt.Sprintf("%d %s", bytes, [...]string{"bytes", "KiB", "MiB", "GiB"}[unit])
}

// MakeRoom gives back what a large heap does not need, before a snapshot that takes as much again.
func (m *Machine) MakeRoom() {
	if int64(m.heap.Size()) > m.config.MaxMemory/8 {
		m.Compact()
		m.pool.scratch.Free()
	}
}
