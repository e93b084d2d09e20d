package engine

import (
	"slices"
	"strings"

	"glpc/runtime/internal/heap"
)

// An Inventory spells a machine's goals with all their data. A variable has one name throughout.
// It is valid until the machine next runs.
type Inventory struct {
	*namer
	holders map[heap.Word]string // by writer
}

// Inventory begins an inventory, in which an argument is cut short at about width bytes.
func (m *Machine) Inventory(width int) *Inventory {
	n := m.namer()
	n.width = width
	return &Inventory{namer: n}
}

// Call spells a goal.
func (v *Inventory) Call(c Call) string { return v.spell(c.ReportedName(), c.Args) }

// Failed returns the faults of the program that are kept.
func (v *Inventory) Failed() (faults []Fault) {
	for _, f := range v.machine.kept.failures {
		if f.args != 0 {
			f.Goal = v.written(v.machine.root().code, strings.TrimPrefix(f.procedure.Name, ":"), v.machine.argumentsOf(f))
		}
		faults = append(faults, f.Fault)
	}
	return faults
}

// Waits returns what each suspended goal waits on.
func (v *Inventory) Waits() func(Call) []Wait {
	m, h := v.machine, v.heap
	v.findHolders()
	idle, widowed := m.idle.whenIdle.set(h), m.idle.widowed.set(h)
	awaited := map[heap.Word]map[heap.Goal]bool{}
	return func(c Call) (waits []Wait) {
		if !h.Header(c.goal).Suspended() {
			return nil
		}
		for _, leaf := range v.leaves(c.Args...) {
			if leaf.Tag() != heap.TagReader || len(waits) == maxWaits {
				continue
			}
			if awaited[leaf] == nil {
				awaited[leaf] = setOf(h.AppendWaiters(nil, h.At(leaf)))
			}
			if wait := (Wait{v.term(leaf), v.holders[leaf.Writer()]}); awaited[leaf][c.goal] && !slices.Contains(waits, wait) {
				waits = append(waits, wait)
			}
		}
		for _, guard := range otherWaits(m.alarmOf(c.goal) != nil, idle[c.goal], widowed[c.goal]) {
			waits = append(waits, Wait{On: guard})
		}
		return waits
	}
}

func (v *Inventory) findHolders() {
	v.holders = map[heap.Word]string{}
	note := func(holder string, terms ...heap.Word) {
		for _, leaf := range v.leaves(terms...) {
			if end := endOf(v.heap, leaf); end.Tag() == heap.TagWriter {
				v.holders[end] = holder
			}
		}
	}
	for _, f := range v.machine.kept.failures {
		if f.args != 0 {
			note(f.procedure.String()+", which failed", v.heap.Pinned(f.args))
		}
	}
	for c := range v.machine.Calls {
		note(c.Procedure(), c.Args...)
	}
	for term, holder := range v.machine.holdings {
		note(holder, term)
	}
}

func setOf(goals []heap.Goal) map[heap.Goal]bool {
	set := make(map[heap.Goal]bool, len(goals))
	for _, g := range goals {
		set[g] = true
	}
	return set
}

func (l *waitingList) set(h *heap.Heap) map[heap.Goal]bool {
	set := map[heap.Goal]bool{}
	for _, p := range l.goals {
		if g, waits := h.PinnedGoal(p); waits {
			set[g] = true
		}
	}
	return set
}
