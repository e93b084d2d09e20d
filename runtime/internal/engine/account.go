package engine

import (
	"slices"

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

	// work is the steps that have been charged to the account in this process.
	// Those of the latest run in which it ran are in lately too.
	work, lately, run int64
	// made is the bytes that its goals have added to the heap since the last collection.
	made int64
	// gaveWayAt is the machine's count of reductions when the account last gave way.
	gaveWayAt int64
	// overran is set if a try has gone beyond its stint.
	overran bool
}

// Overworked reports whether the account's steps, at one to a reduction, have used up the
// reductions that it has left. The first slice's worth is free: it pays for compiling.
//
// The answer may differ between back ends and on a replay, so the machine does not act
// on it. The caller does, and journals that.
func (a *Account) Overworked() bool { return a.work-sliceWork > a.Reductions }

func (a *Account) charge(steps, run int64) {
	if a.run != run {
		a.run, a.lately = run, 0
	}
	a.work += steps
	a.lately += steps
}

// readings are what the machine's meters say at some moment.
type readings struct{ reductions, work, bytes int64 }

func (m *Machine) readings() readings {
	return readings{m.regs.Reductions, m.heap.Work, int64(m.heap.Size())}
}

// bill charges an account with all that has been done since the given readings.
func (m *Machine) bill(account *Account, before readings) {
	now := m.readings()
	account.Reductions -= now.reductions - before.reductions
	account.charge(now.work-before.work, m.stats.Runs)
	account.made += now.bytes - before.bytes
}

// OnAccount calls do, which runs no goal, and charges its work to an account, which may be nil.
func (m *Machine) OnAccount(account *Account, do func()) {
	before := m.heap.Work
	do()
	if account != nil {
		account.charge(m.heap.Work-before, m.stats.Runs)
	}
}

// shareCollection charges each account with its share of a collection's steps, which is its
// share of the bytes that have been made since the last.
func (m *Machine) shareCollection(steps, made int64) {
	for _, account := range m.audit.accounts {
		share := min(1, float64(account.made)/float64(max(made, 1)))
		account.charge(int64(share*float64(steps)), m.stats.Runs)
		account.made = 0
	}
}

// holdsUpOthers reports whether the account of the last goal has done most of a slice's work in
// this run, or may lie on top of others' goals since the machine went depth first.
func (m *Machine) holdsUpOthers() bool {
	a := m.payer
	if a == nil || m.err != nil {
		return false
	}
	since, stacked := m.scheduler.DepthFirstSince()
	return a.run == m.stats.Runs && a.lately > sliceWork/2 || stacked && a.gaveWayAt <= since
}

func (m *Machine) giveWay(account *Account) {
	account.gaveWayAt = m.regs.Reductions
	m.OnAccount(account, func() {
		m.scheduler.GiveWay(m.regs.Reductions, func(g heap.Goal) bool { return m.accountOf(g) == account })
	})
}

func (m *Machine) accountOf(g heap.Goal) *Account {
	if in := m.instances[m.heap.Header(g).Instance()]; in != nil {
		return in.account
	}
	return nil
}

// Admit starts a goal of an export of module, under an account.
func (m *Machine) Admit(module *module.Module, authority builtin.Authority, account *Account, proc int, args ...heap.Word) error {
	in, err := m.guest(module, authority, account)
	if err == nil {
		m.heap.Spawn(tree.GoalHeader(in.id, proc, len(args)), args...)
		m.audit.watch(account)
	}
	return err
}

// CloseAccount ends an account's goals. They are dropped as they leave the queue.
func (m *Machine) CloseAccount(account *Account) {
	account.Reductions = 0
	m.audit.forget(account)
	if m.scheduler.InChain() && m.accountOf(m.heap.Stack) == account {
		m.scheduler.EndChain()
	}
	for _, g := range m.goalsOf(account) {
		if m.heap.Header(g).Suspended() {
			m.heap.Wake(g)
		}
	}
}

func (m *Machine) goalsOf(account *Account) []heap.Goal {
	return slices.DeleteFunc(m.allGoals(), func(g heap.Goal) bool { return m.accountOf(g) != account })
}
