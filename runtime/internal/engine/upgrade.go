package engine

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/tree"
)

// An Upgrade gives the user's program new code, and keeps its goals. A goal is only a procedure
// and arguments, so it moves by a change of its header. It is then tried afresh, since the new
// clauses may wait for other things. With a suspended
//
//	main(In?, 40, Out)
//
// the new main/3 is tried on those arguments, and suspends on In? in its turn.
//
// No collection happens after its start, so words stay valid. A machine whose upgrade has been
// refused is half changed, and must be closed.
type Upgrade struct {
	m        *Machine
	old, new *directory
	bridge   *Instance // nil if there is none
	// bridged says which procedure each head of the bridge has taken by its own name alone.
	bridged map[procedureKey]procedureKey
	// moved is the goals that will be runnable afterwards, in order.
	moved []heap.Goal
	// unmatched has those of them for which the bridge has clauses, but none that matches.
	unmatched map[heap.Goal]bool
	args      []heap.Word
	fuel      int64
	err       error
}

// A Stray is a goal that has no place in the new program.
type Stray struct {
	Call
	Why string
}

// bridgeReductions is what a bridge may use in all, and bridgeShare what each goal adds to that.
const bridgeReductions, bridgeShare = 10_000_000, 100

var errEndlessBridge = errors.New("the bridge does not come to an end")

func (m *Machine) root() *Instance { return m.instances[1] }

// BeginUpgrade moves each live goal of the user's program to next, or over the bridge if that is
// not nil and has a clause for it. It returns the goals that can go neither way.
func (m *Machine) BeginUpgrade(next, bridge *module.Module) (*Upgrade, []Stray, error) {
	root := m.root()
	u := &Upgrade{
		m: m, old: directoryOf(root.Module), new: directoryOf(next), fuel: bridgeReductions,
		bridged: map[procedureKey]procedureKey{}, unmatched: map[heap.Goal]bool{},
	}
	// A sweep has the heap hold the strings that only the old code did, and ends the bridges that are done.
	m.Compact()
	goals, before := m.takeAllOf(root), *root
	defer m.pool.release(before.code)
	root.Module, root.code = next, m.pool.acquire(next, false)
	if err := u.openBridges(bridge); err != nil {
		return nil, nil, err
	}

	var strays []Stray
	procedures := map[int]*passage{}
	for _, g := range goals {
		header := m.heap.Header(g)
		if header.Instance() != root.id {
			u.moved = append(u.moved, g)
			continue
		}
		if procedures[header.Proc()] == nil {
			procedures[header.Proc()] = u.passageOf(before.keyOf(header.Proc()), timeGuards(&before, header.Proc()))
		}
		p := procedures[header.Proc()]
		if why := u.move(g, p); why != "" {
			strays = append(strays, Stray{Call{Instance: root, Name: p.from.Name, Args: slices.Clone(m.heap.GoalArgs(g)[:p.from.Arity])}, why})
		}
	}
	u.requeue()
	return u, strays, u.err
}

// takeAllOf wakes the goals of an instance, and empties the queue.
func (m *Machine) takeAllOf(in *Instance) []heap.Goal {
	m.scheduler.Flatten(m.regs.Reductions)
	for _, g := range m.heap.SuspendedGoals() {
		if m.heap.Header(g).Instance() == in.id {
			m.heap.Wake(g)
		}
	}
	m.idle.released, m.idle.retrying = false, 0
	m.idle.events++
	return slices.Clone(m.heap.TakeQueue())
}

func (u *Upgrade) openBridges(bridge *module.Module) (err error) {
	for _, in := range u.m.instances {
		if in == nil || in.bridge == nil {
			continue
		}
		if err := u.m.anchorBridge(in); err != nil {
			return fmt.Errorf("goals still wait in the bridge of an earlier upgrade, and %w", err)
		}
	}
	if bridge != nil {
		u.bridge, err = u.m.startBridge(bridge)
	}
	return err
}

func (u *Upgrade) requeue() {
	for _, g := range u.moved {
		u.m.heap.Enqueue(g)
	}
	u.moved = nil
}

// A passage is the ways that the goals of one old procedure may take. A way is -1 if there is none.
type passage struct {
	from         procedureKey
	bridge, next int
	timeGuards   []timeGuard
}

func (u *Upgrade) passageOf(from procedureKey, guards []timeGuard) *passage {
	return &passage{from: from, bridge: u.bridgeHead(from), next: u.successor(from), timeGuards: guards}
}

// successor finds the procedure with the same flat name. Failing that, one that has moved
// to another module will do, provided that it is new there and has no namesake.
func (u *Upgrade) successor(from procedureKey) int {
	if proc, ok := u.new.find(from); ok {
		return proc
	}
	if candidates := u.new.namesakes(from); len(candidates) == 1 && !from.inLibrary() {
		if _, isOld := u.old.exact[candidates[0]]; !isOld {
			return u.new.exact[candidates[0]]
		}
	}
	return -1
}

func (u *Upgrade) bridgeHead(from procedureKey) int {
	if u.bridge == nil {
		return -1
	}
	heads, own := u.bridge.bridge.heads, from.own()
	if proc, ok := heads[from]; ok {
		return proc
	}
	proc, ok := heads[own]
	if !ok {
		return -1
	}
	if other, taken := u.bridged[own]; taken && other != from {
		u.err = fmt.Errorf("the bridge's head %s may be %s or %s; write the whole name in quotes", own, other, from)
	}
	u.bridged[own] = from
	return proc
}

// move returns why a goal has no place, or "".
func (u *Upgrade) move(g heap.Goal, p *passage) (why string) {
	m := u.m
	alarm := m.takeAlarm(g, p.from.Arity, p.timeGuards)
	u.args = append(u.args[:0], m.heap.GoalArgs(g)[:p.from.Arity]...) // the heap may move as it grows
	args := u.args
	if p.bridge >= 0 {
		first := len(u.moved)
		matched, fault := u.cross(p.bridge, args)
		if matched {
			u.handOn(alarm, u.moved[first:])
			return fault
		}
	}
	switch {
	case p.next >= 0:
		u.moved = append(u.moved, m.heap.NewGoal(tree.GoalHeader(m.root().id, p.next, len(args)), args...))
		u.handOn(alarm, u.moved[len(u.moved)-1:])
		if p.bridge >= 0 {
			u.unmatched[u.moved[len(u.moved)-1]] = true
		}
		return ""
	case p.bridge >= 0:
		return fmt.Sprintf("%sthe new program has no %s", noMatch, p.from)
	}
	return fmt.Sprintf("the new program has no %s", p.from)
}

const noMatch = "no clause of the bridge matches, and "

// Misfit returns the stray that a moved goal is, if it does not fit for the given reason.
func (u *Upgrade) Misfit(c Call, why string) Stray {
	c.Args = slices.Clone(c.Args)
	if u.unmatched[c.goal] {
		why = noMatch + why
	}
	return Stray{c, why}
}

// cross runs a goal of the bridge, and all that it starts there, as far as they go without
// waiting. So what reaches the new program can be checked before anything is stored.
func (u *Upgrade) cross(proc int, args []heap.Word) (matched bool, fault string) {
	m, before := u.m, u.m.position()
	m.crossing = func(f Fault) {
		fault = cmp.Or(fault, fmt.Sprintf("the bridge fails at %s: %s", f.Goal, f.Reason))
	}
	defer func() { m.crossing = nil }()

	u.fuel += bridgeShare
	todo := []heap.Goal{m.heap.NewGoal(tree.GoalHeader(u.bridge.id, proc, len(args)), args...)}
	for ; len(todo) > 0 && u.err == nil; todo = todo[1:] {
		for m.enter(todo[0]); m.proc != tree.NoTail; u.fuel-- {
			m.step()
		}
		for _, g := range m.heap.TakeQueue() {
			if m.heap.Header(g).Instance() == u.bridge.id {
				todo = append(todo, g)
			} else {
				u.moved = append(u.moved, g)
			}
		}
		if u.fuel < 0 || int64(m.heap.Size()) > m.config.MaxMemory/2 {
			u.err = errEndlessBridge
		}
	}
	return fault == "" || m.regs.Reductions > before.reductions, fault
}

// RetryFailed starts each failed goal again that the bridge or the new program has a procedure
// for, and returns how many. The others stay as they are, and aborts are forgotten.
func (u *Upgrade) RetryFailed() (retried int, err error) {
	m, failures := u.m, u.m.kept.failures
	u.moved = slices.Clone(m.heap.TakeQueue())
	m.kept = kept{}
	for _, f := range failures {
		m.Hold(-f.size())
		if f.args == 0 {
			continue
		}
		args := m.argumentsOf(f)
		if u.move(m.heap.NewGoal(tree.GoalHeader(m.root().id, 0, len(args)), args...), u.passageOf(f.procedure, nil)) != "" {
			m.addKept(f)
			continue
		}
		m.heap.Unpin(f.args)
		retried++
	}
	u.requeue()
	return retried, u.err
}
