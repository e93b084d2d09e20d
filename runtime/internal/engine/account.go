package engine

import (
	"errors"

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
		m.Spawn(tree.GoalHeader(in.id, proc, len(args)), args...)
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
	if m.audited = min(m.audited, m.Size()); m.auditStep > 0 && m.Size() > m.audited+m.auditStep {
		m.audited, m.auditDue = m.Size(), true
	}
}

func (m *Machine) goalsOf(account *Account) (goals []heap.Goal) {
	for _, g := range m.allGoals() {
		if in := m.instances[m.Header(g).Instance()]; in != nil && in.account == account {
			goals = append(goals, g)
		}
	}
	return goals
}

// WeighAccount returns the bytes that an account's goals hold, together with some other terms.
func (m *Machine) WeighAccount(account *Account, terms []heap.Word) int64 {
	goals := m.goalsOf(account)
	for _, g := range goals {
		terms = append(terms, m.GoalArgs(g)...)
	}
	return int64((len(goals)*heap.GoalArgs+len(terms))*heap.WordSize + m.Weigh(terms))
}

// CloseAccount ends an account's goals. They are dropped as they leave the queue.
func (m *Machine) CloseAccount(account *Account) {
	account.Reductions = 0
	for _, g := range m.goalsOf(account) {
		if m.Header(g).Suspended() {
			m.Wake(g)
		}
	}
}

var errTextBudget = errors.New("it would make more text at once than there is memory for")

// yieldText assigns a new string. Strings are counted as they are made, since a
// few reductions can make more than the memory holds before it is next collected.
func (m *Machine) yieldText(output heap.Word, text []byte) error {
	if m.textChain != m.regs.ChainEnd {
		m.textChain, m.textMade = m.regs.ChainEnd, 0
	}
	m.textMade += int64(len(text))
	if m.textMade > m.memoryAllowed() {
		return errTextBudget
	}
	return m.Yield(output, m.AtomOf(text))
}
