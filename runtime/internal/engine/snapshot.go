package engine

import (
	priority "container/heap"
	"maps"
	"slices"

	"glpc/internal/builtin"
	"glpc/internal/isa"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/kernel"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
	"glpc/runtime/internal/varint"
)

// Saved is what a machine has besides its graph of terms and goals. It is
// stored as JSON, so its fields are part of a store's format.
type Saved struct {
	Reductions int64            `json:"reductions"`
	Faults     int              `json:"faults"`
	Instances  []savedInstance  `json:"instances"`
	Accounts   []*Account       `json:"accounts,omitempty"`
	Procedures []savedProcedure `json:"procedures,omitempty"`
	Alarms     []savedAlarm     `json:"alarms,omitempty"`
	Timers     int64            `json:"timers"`
	Idle       savedIdle        `json:"idle"`

	Failed     []savedFailure `json:"failed,omitempty"`
	MoreFailed int            `json:"moreFailed,omitempty"`

	Schedule    *schedule.Saved    `json:"schedule,omitempty"`
	ChainText   int64              `json:"chainText,omitempty"` // made by a chain that is paused
	ClockOffset int64              `json:"clockOffset,omitempty"`
	Simulated   *kernel.SavedClock `json:"simulated,omitempty"`
	Input       savedInput         `json:"input,omitzero"`
}

type savedInstance struct {
	Artefact  []byte            `json:"artefact"`
	Authority builtin.Authority `json:"authority"`
	Account   int               `json:"account,omitempty"` // counting from 1
	Bridge    bool              `json:"bridge,omitempty"`
}

// A savedProcedure is known by name, since the library's indices change as it grows.
type savedProcedure struct {
	Instance int    `json:"instance"` // counting from 1; 0 for a gate or a watch
	Library  bool   `json:"library,omitempty"`
	Name     string `json:"name"`
	Arity    int    `json:"arity"`
}

type savedAlarm struct {
	Goal   heap.Ref     `json:"goal"`
	Timers []savedTimer `json:"timers"`
}

type savedTimer struct {
	Clause   int   `json:"clause"`
	Guard    int   `json:"guard"`
	Deadline int64 `json:"deadline"`
	Created  int64 `json:"created"`
	Armed    bool  `json:"armed"`
}

type savedIdle struct {
	WhenIdle   []heap.Ref `json:"whenIdle,omitempty"`
	Widowed    []heap.Ref `json:"widowed,omitempty"`
	Released   bool       `json:"released,omitempty"`
	Retrying   int        `json:"retrying,omitempty"`
	Retried    bool       `json:"retried,omitempty"`
	Counted    bool       `json:"counted,omitempty"`
	NextCensus int64      `json:"nextCensus,omitempty"`
}

var ownGoals = map[string]heap.Header{"gate": heap.GateHeader, "watch": watchHeader}

// AccountNumber returns the place of an account in s.Accounts, counting from 1.
func (s *Saved) AccountNumber(account *Account) int {
	if account != nil && !slices.Contains(s.Accounts, account) {
		s.Accounts = append(s.Accounts, account)
	}
	return 1 + slices.Index(s.Accounts, account)
}

// Account is the inverse of AccountNumber.
func (s *Saved) Account(number int) *Account {
	if number < 1 || number > len(s.Accounts) {
		return nil
	}
	return s.Accounts[number-1]
}

// Save begins a snapshot, between runs. The caller adds its own terms to the
// graph, and the Saved is complete once the graph is finished.
func (m *Machine) Save() (*Saved, *heap.Saver) {
	s := &Saved{Reductions: m.regs.Reductions, Faults: m.stats.Faults, Timers: m.timers.created, Schedule: m.scheduler.Save()}
	instanceNumbers := make([]int, len(m.instances))
	for id, in := range m.instances {
		if in != nil {
			s.Instances = append(s.Instances, savedInstance{in.Module.Bytes(), in.Authority, s.AccountNumber(in.account), in.bridge != nil})
			instanceNumbers[id] = len(s.Instances)
		}
	}
	numbers := map[heap.Header]int{}
	graph := m.heap.Saver(func(header heap.Header) int {
		if _, ok := numbers[header]; !ok {
			numbers[header] = len(s.Procedures)
			s.Procedures = append(s.Procedures, m.describeProcedure(header, instanceNumbers[header.Instance()]))
		}
		return numbers[header]
	})

	for _, id := range slices.Sorted(maps.Keys(m.timers.alarms)) {
		a := m.timers.alarms[id]
		saved := savedAlarm{Goal: graph.PinnedGoal(a.goal)}
		for _, t := range a.timers {
			saved.Timers = append(saved.Timers, savedTimer{t.clause, t.guard, t.deadline, t.created, t.place >= 0})
		}
		s.Alarms = append(s.Alarms, saved)
	}
	list := func(l *waitingList) (refs []heap.Ref) {
		for _, p := range l.goals {
			refs = append(refs, graph.PinnedGoal(p))
		}
		return refs
	}
	s.Idle = savedIdle{
		WhenIdle: list(&m.idle.whenIdle), Widowed: list(&m.idle.widowed), Released: m.idle.released, Retrying: m.idle.retrying,
		Retried: m.idle.retriedAt == m.epoch(), Counted: m.idle.censusAt == m.epoch(), NextCensus: m.idle.nextCensus,
	}
	if s.Schedule.ChainEnd == m.textChain {
		s.ChainText = m.textMade
	}
	m.saveKept(s, graph)
	s.Input = m.saveInput(graph)
	s.ClockOffset, s.Simulated = m.clockOffset, m.kernels.Save(graph)
	return s, graph
}

func (m *Machine) describeProcedure(header heap.Header, instance int) savedProcedure {
	for name, own := range ownGoals {
		if header == own {
			return savedProcedure{Name: name}
		}
	}
	source, inLibrary := m.instances[header.Instance()].code.program.Source(header.Proc())
	return savedProcedure{instance, inLibrary, source.Name, source.Arity}
}

// Restore makes a new machine the one that was saved, and returns its root
// instance. The caller takes its own terms from the graph, and then checks its Err.
func (m *Machine) Restore(s *Saved, data []byte) (*Instance, *heap.Restorer, error) {
	if len(s.Instances) == 0 || len(s.Instances) > heap.MaxInstances/2 {
		return nil, nil, varint.Malformed("it has %d running modules", len(s.Instances))
	}
	var instances []*Instance
	for i, saved := range s.Instances {
		module, err := m.LoadModule(saved.Artefact)
		if err != nil {
			return nil, nil, err
		}
		if i == 0 {
			instances = append(instances, m.Root(module))
			continue
		}
		var in *Instance
		if saved.Bridge {
			in, err = m.startBridge(module)
		} else {
			in, err = m.guest(module, saved.Authority, s.Account(saved.Account))
		}
		if err != nil {
			return nil, nil, err
		}
		instances = append(instances, in)
		if in.account != nil {
			m.audit.watch(in.account)
		}
	}
	headers := make([]heap.Header, len(s.Procedures))
	for i, p := range s.Procedures {
		headers[i] = p.header(instances)
	}
	graph := m.heap.Restore(data, m.LoadModule, func(procedure, arity int) (heap.Header, bool) {
		if procedure >= len(headers) || headers[procedure] == 0 {
			return 0, false
		}
		h := headers[procedure]
		if h.Instance() != 0 && arity == h.Arity()+1 { // it has an alarm
			return heap.GoalHeader(h.Instance(), h.Proc(), arity) | heap.FlagSpecial, true
		}
		return h, arity == h.Arity()
	})
	m.regs.Reductions, m.stats.Faults, m.timers.created = s.Reductions, s.Faults, s.Timers
	m.clockOffset = s.ClockOffset
	if s.Schedule != nil {
		m.textChain, m.textMade = s.Schedule.ChainEnd, s.ChainText
	}
	m.kernels.Restore(s.Simulated, graph)
	m.restoreWaits(s, graph)
	m.restoreKept(s, graph)
	m.restoreInput(s.Input, graph)
	if graph.Err == nil && !m.gatesAreSound() {
		graph.Refuse("a goal that guards a repeated reader has no writer, or waits for something else")
	}
	if graph.Err != nil {
		return nil, nil, graph.Err
	}
	if err := m.scheduler.Restore(s.Schedule, s.Reductions); err != nil {
		return nil, nil, err
	}
	if m.scheduler.InChain() && m.heap.Header(m.heap.Stack).Instance() == 0 {
		return nil, nil, varint.Malformed("a chain is paused at a goal of no module")
	}
	return instances[0], graph, nil
}

// gatesAreSound reports whether each gate has a writer to assign, and can be
// woken by nothing but an assignment: it has no code to run from the queue.
func (m *Machine) gatesAreSound() bool {
	isGate := func(g heap.Goal) bool { return m.heap.Header(g)&^heap.FlagSuspended == heap.GateHeader }
	pins := slices.Concat(m.idle.whenIdle.goals, m.idle.widowed.goals)
	for _, t := range m.timers.armed {
		pins = append(pins, t.alarm.goal)
	}
	for _, pin := range pins {
		if g, waits := m.heap.PinnedGoal(pin); waits && isGate(g) {
			return false
		}
	}
	return !slices.ContainsFunc(m.allGoals(), func(g heap.Goal) bool {
		return isGate(g) && (!m.heap.Header(g).Suspended() || !m.heap.GoalArgs(g)[1].IsVar())
	})
}

// header returns the header of a goal of p, or 0 if there is no such procedure.
func (p savedProcedure) header(instances []*Instance) heap.Header {
	if p.Instance < 1 || p.Instance > len(instances) {
		return ownGoals[p.Name]
	}
	in := instances[p.Instance-1]
	procedures, first := in.Module.Procedures(), 0
	if p.Library {
		procedures, first = module.Library().Procedures(), len(procedures)
	}
	i := slices.IndexFunc(procedures, func(q isa.Procedure) bool { return q.Arity == p.Arity && q.Name == p.Name })
	if i < 0 {
		return 0
	}
	return tree.GoalHeader(in.id, first+i, p.Arity)
}

func (m *Machine) restoreWaits(s *Saved, graph *heap.Restorer) {
	m.timers.alarms = map[int]*alarm{}
	for _, saved := range s.Alarms {
		a := &alarm{goal: graph.PinGoal(saved.Goal)}
		for _, t := range saved.Timers {
			a.timers = append(a.timers, &timer{t.Clause, t.Guard, t.Deadline, t.Created, a, -1})
			m.timers.alarms[int(a.timers[0].created)] = a
			if t.Armed {
				priority.Push(&m.timers.armed, a.timers[len(a.timers)-1])
			}
		}
		m.Hold(a.size())
	}
	list := func(refs []heap.Ref) (l waitingList) {
		for _, ref := range refs {
			l.goals = append(l.goals, graph.PinGoal(ref))
		}
		return l
	}
	m.idle = idle{
		whenIdle: list(s.Idle.WhenIdle), widowed: list(s.Idle.Widowed),
		released: s.Idle.Released, retrying: s.Idle.Retrying, nextCensus: s.Idle.NextCensus, events: 1,
	}
	m.idle.firstFormat = s.Schedule == nil
	if s.Idle.Retried {
		m.idle.retriedAt = m.epoch()
	}
	if s.Idle.Counted {
		m.idle.censusAt = m.epoch()
	}
}
