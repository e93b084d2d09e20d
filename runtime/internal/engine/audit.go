package engine

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// Accounts share one heap, and weighing one takes as long as a collection. So they are
// weighed only when the machine's memory has grown by a quarter of the smallest budget.
type audit struct {
	accounts []*Account
	// size is the least that the machine has had since the last audit, and step the
	// growth that calls for the next.
	size, step int64
	due        bool
}

func (a *audit) watch(account *Account) {
	if !slices.Contains(a.accounts, account) {
		a.accounts = append(a.accounts, account)
	}
	if step := account.Memory / 4; a.step == 0 || step < a.step {
		a.step = max(step, 1)
	}
}

func (a *audit) forget(account *Account) {
	a.accounts = slices.DeleteFunc(a.accounts, func(other *Account) bool { return other == account })
}

// AuditDue reports whether the memory, on the heap and off it, has grown enough since it last
// said so for an account to be over its own. Run returns early when that comes about.
func (m *Machine) AuditDue() bool {
	due := m.audit.due
	m.audit.due = false
	return due
}

// noteGrowth is called whenever the live data has been measured, or more is held.
func (m *Machine) noteGrowth() {
	a, size := &m.audit, m.live+m.offHeap()
	a.size = min(a.size, size)
	if len(a.accounts) > 0 && size > a.size+a.step {
		a.size, a.due = size, true
		m.heap.EndSlice()
	}
}

// WeighAccount returns the bytes of an account's goals, timers and code, together with some other terms.
func (m *Machine) WeighAccount(account *Account, terms []heap.Word) (bytes int64) {
	for _, in := range m.guests {
		if in.account == account {
			bytes += in.code.grownSize
		}
	}
	goals := m.goalsOf(account)
	for _, g := range goals {
		terms = append(terms, m.heap.GoalArgs(g)...)
		if a := m.alarmOf(g); a != nil {
			bytes += a.size()
		}
	}
	return bytes + int64((len(goals)*heap.GoalArgs+len(terms))*heap.WordSize+m.heap.Weigh(terms))
}
