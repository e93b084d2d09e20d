package heap

import "time"

// Charge counts steps on the work meter. A step is a word visited, or eight bytes of text.
//
// What is charged may depend on the back end and on the collector, so nothing that a
// program can see may depend on the meter.
func (h *Heap) Charge(steps int) { h.Work += int64(steps) }

// ChargeBytes is Charge for text that is read or written once.
func (h *Heap) ChargeBytes(bytes int) { h.Charge(bytes / WordSize) }

// stepTime is about how long a step takes.
const stepTime = 4 * time.Nanosecond

// ChargeTime is Charge for the work of a library, such as the parser or the loader, whose
// cost cannot be told from its input.
func (h *Heap) ChargeTime(began time.Time) { h.Work += int64(time.Since(began) / stepTime) }

// BeginSlice allows the given steps from now on.
func (h *Heap) BeginSlice(steps int64) { h.sliceEnd = h.Work + steps }

// EndSlice takes back whatever steps are left.
func (h *Heap) EndSlice() { h.sliceEnd = -1 }

// SliceEnded reports whether the steps that were allowed have been used up.
func (h *Heap) SliceEnded() bool { return h.Work > h.sliceEnd }

// BeginStint allows the tries from now on the given steps, until EndStint.
func (h *Heap) BeginStint(steps int64) { h.stintEnd = h.Work + steps }

// EndStint lets a try take any number of steps.
func (h *Heap) EndStint() { h.stintEnd = 0 }

// Overrun reports whether the stint is used up. A try then fails each guard and clause that it has
// left, and the machine throws that result away.
func (h *Heap) Overrun() bool { return h.stintEnd != 0 && h.Work > h.stintEnd }
