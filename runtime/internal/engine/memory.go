package engine

import (
	"fmt"
	"time"

	"glpc/runtime/internal/heap"
)

// collectIfDue collects if the heap is full. It may be called only between goals.
func (m *Machine) collectIfDue() {
	sweep := m.heap.SweepDue()
	// Even a test collects a large heap less often, or it would never end.
	often := m.pool.tuning.CollectOften && m.regs.Reductions-m.collectedAt > int64(m.heap.Top)>>12
	if m.heap.Top <= m.heap.Limit && !sweep && !often {
		return
	}
	began := time.Now()
	m.stats.PeakHeap = max(m.stats.PeakHeap, int64(m.heap.Size()))
	// A collection needs room for a second copy of the heap.
	most := int(m.config.MaxMemory / 2)
	m.forgetNames()
	m.heap.Collect(heap.Room{Nursery: m.pool.nursery(), Most: most, Scratch: &m.pool.scratch})
	tooBig := func() bool { return m.heap.Size() > most-most/8 }
	if sweep || often || tooBig() {
		m.sweep()
	}
	if tooBig() {
		m.err = fmt.Errorf("%w: %s of memory", ErrLimit, sizeText(m.config.MaxMemory))
	}
	m.noteGrowth()
	m.idle.census = nil
	m.collectedAt = m.regs.Reductions
	m.stats.Collections++
	m.stats.CollectTime += time.Since(began)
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

// Hold counts bytes that are kept for the program outside the heap. A negative
// number gives them back.
func (m *Machine) Hold(bytes int64) { m.held += bytes }
