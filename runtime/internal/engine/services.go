package engine

import (
	"errors"
	"slices"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/kernel"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/tree"
)

// services is a machine as the general try and the kernels see it: a [general.Machine]
// and a [kernel.Machine]. Its methods are for the middle of a step, and for no one else.
type services struct{ m *Machine }

func (s services) Time() int64 { return s.m.time() }

func (s services) SetTime(to int64) {
	outside := s.m.config.Now()
	s.m.clockOffset = to - outside
	s.m.FireTimers(outside)
}

func (s services) Timer(clause, guard int, deadline, now int64) (timer int, due bool) {
	timer = s.m.timerFor(clause, guard, deadline)
	return timer, now >= s.m.timers.current.timers[timer].deadline
}

func (s services) IsIdle() bool { return s.m.isIdle() }

func (s services) IsGone(v heap.Word) bool { return s.m.isGone(v) }

func (s services) Share(value, writer heap.Word) { s.m.openGate(value, writer) }

func (s services) Caller() kernel.Caller {
	return kernel.Caller{Module: s.m.current.Module, IsRoot: s.m.current.root, Memory: s.m.allowance()}
}

func (s services) Start(guest *module.Module, proc int, args []heap.Word) error {
	in, err := s.m.activate(guest)
	if err == nil {
		s.m.heap.Spawn(tree.GoalHeader(in.id, proc, len(args)), args...)
	}
	return err
}

func (s services) LoadModule(data []byte) (*module.Module, error) { return s.m.LoadModule(data) }

// PosesAsRoot is needed because a certificate's source identity is only its signer's word.
func (s services) PosesAsRoot(other *module.Module) bool {
	return slices.ContainsFunc(s.m.instances, func(in *Instance) bool {
		return in != nil && in.root && in.Module.SourceID() == other.SourceID() && in.Module.CompiledID() != other.CompiledID()
	})
}

func (s services) ReadLines(writer heap.Word) { s.m.readLines(writer) }

func (s services) Network(name string, args []heap.Word) error {
	return s.m.config.Outside.Kernel(name, args)
}

// NoteText charges the meter, and ends a Turn with this chain once there has been much text.
func (s services) NoteText(bytes int) {
	m := s.m
	m.heap.ChargeBytes(bytes)
	m.textLeft -= bytes
	if m.textLeft < 0 {
		m.until.reductions = min(m.until.reductions, m.regs.Reductions)
		m.regs.Until = min(m.regs.Until, m.until.reductions)
	}
}

func (s services) Hold(bytes int64) { s.m.Hold(bytes) }

var errTextBudget = errors.New("it would make more text at once than there is memory for")

// ChargeText counts strings as they are made, since a few reductions can make more than
// the memory holds before it is next collected.
func (s services) ChargeText(bytes int) error {
	m := s.m
	if m.textChain != m.regs.ChainEnd {
		m.textChain, m.textMade = m.regs.ChainEnd, 0
	}
	m.textMade += int64(bytes)
	if m.textMade > m.allowance() {
		return errTextBudget
	}
	return nil
}
