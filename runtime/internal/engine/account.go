package engine

import (
	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/tree"
)

// An Account is the budget of a module that the host does not trust, and of
// every module that it runs in turn.
type Account struct {
	// Reductions is how many are left. With none, the account's goals are dropped.
	Reductions int64 `json:"reductions"`
	// Memory is what Weigh may come to, in bytes. The caller enforces it, when
	// AuditDue says so.
	Memory int64 `json:"memory"`
}

// Admit starts a goal of an export of module, under an account.
func (m *Machine) Admit(module *module.Module, authority builtin.Authority, account *Account, proc int, args ...heap.Word) error {
	in, err := m.guest(module, authority, account)
	if err == nil {
		m.heap.Spawn(tree.GoalHeader(in.id, proc, len(args)), args...)
		m.watchMemory(account)
	}
	return err
}

func (m *Machine) watchMemory(account *Account) {
	if step := int(account.Memory / 4); m.auditStep == 0 || step < m.auditStep {
		m.auditStep = max(step, 1)
	}
}

// AuditDue reports whether the heap has grown enough since it last said so for
// an account to be over its memory. Run returns early while it would.
func (m *Machine) AuditDue() bool {
	due := m.auditDue
	m.auditDue = false
	return due
}

// noteGrowth is called after each collection.
func (m *Machine) noteGrowth() {
	m.audited = min(m.audited, m.heap.Size())
	if m.auditStep > 0 && m.heap.Size() > m.audited+m.auditStep {
		m.audited, m.auditDue = m.heap.Size(), true
	}
}

func (m *Machine) goalsOf(account *Account) (goals []heap.Goal) {
	for _, g := range m.allGoals() {
		if in := m.instances[m.heap.Header(g).Instance()]; in != nil && in.account == account {
			goals = append(goals, g)
		}
	}
	return goals
}

// WeighAccount returns the bytes that an account's goals hold, together with some other terms.
func (m *Machine) WeighAccount(account *Account, terms []heap.Word) int64 {
	goals := m.goalsOf(account)
	for _, g := range goals {
		terms = append(terms, m.heap.GoalArgs(g)...)
	}
	return int64((len(goals)*heap.GoalArgs+len(terms))*heap.WordSize + m.heap.Weigh(terms))
}

// CloseAccount ends an account's goals. They are dropped as they leave the queue.
func (m *Machine) CloseAccount(account *Account) {
	account.Reductions = 0
	for _, g := range m.goalsOf(account) {
		if m.heap.Header(g).Suspended() {
			m.heap.Wake(g)
		}
	}
}
