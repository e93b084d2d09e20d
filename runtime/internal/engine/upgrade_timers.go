package engine

import (
	"slices"

	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// A timer belongs to one guard of one clause, and new code may put those elsewhere. So across an
// upgrade it goes by its rank: the deadline of the procedure's second time guard stays the second's.

type timeGuard struct{ clause, guard int }

func timeGuards(in *Instance, proc int) (guards []timeGuard) {
	for i, c := range in.code.program.Procedure(proc).Clauses {
		for j, g := range c.Guards {
			if g.Test == builtin.Wait || g.Test == builtin.WaitUntil {
				guards = append(guards, timeGuard{i, j})
			}
		}
	}
	return guards
}

// takeAlarm removes the alarm of a goal, if it has one, and returns its timers by rank. Some may be nil.
func (m *Machine) takeAlarm(g heap.Goal, arity int, guards []timeGuard) []*timer {
	args := m.heap.GoalArgs(g)
	if len(args) == arity {
		return nil
	}
	id := int(args[arity].Int())
	a, ranked := m.timers.alarms[id], make([]*timer, len(guards))
	if a == nil {
		return nil
	}
	delete(m.timers.alarms, id)
	m.disarm(a)
	m.Hold(-a.size())
	for _, t := range a.timers {
		if rank := slices.Index(guards, timeGuard{t.clause, t.guard}); rank >= 0 {
			ranked[rank] = t
		}
	}
	return ranked
}

// handOn gives timers to the first of some new goals that has a time guard for one of them.
func (u *Upgrade) handOn(ranked []*timer, goals []heap.Goal) {
	m := u.m
	for i, g := range goals {
		header := m.heap.Header(g)
		if len(ranked) == 0 || header.Instance() != m.root().id {
			continue
		}
		a := &alarm{}
		for rank, place := range timeGuards(m.root(), header.Proc()) {
			if rank < len(ranked) && ranked[rank] != nil {
				a.timers = append(a.timers, &timer{place.clause, place.guard, ranked[rank].deadline, ranked[rank].created, a, -1})
			}
		}
		if len(a.timers) == 0 {
			continue
		}
		m.timers.current = a
		id, _ := m.keepTimers()
		m.dropTimers()
		args := append(slices.Clone(m.heap.GoalArgs(g)), heap.Integer(id))
		goals[i] = m.heap.NewGoal(tree.GoalHeader(header.Instance(), header.Proc(), len(args))|heap.FlagSpecial, args...)
		return
	}
}
