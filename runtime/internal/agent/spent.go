package agent

import (
	"maps"

	"glpc/internal/wire"
	"glpc/runtime/internal/seam"
)

// spentNames tells a stale value from an early one. It holds the reader names
// that this agent has forwarded or applied, each with the number of copies of
// its value that may still arrive.
//
// An anchor sends one copy to an agent that it gave the name, and one for each
// request. So a name whose only copy has been applied needs no record, and a
// conversation leaves none. A copy may also never be sent, which is why the
// oldest records are dropped once there are very many.
type spentNames struct{ recent, older map[wire.Name]int }

const spentGeneration = 1 << 16

func (s *spentNames) add(name wire.Name, copies int) {
	if copies <= 0 {
		return
	}
	if s.recent == nil || len(s.recent) == spentGeneration {
		s.recent, s.older = map[wire.Name]int{}, s.recent
	}
	s.recent[name] = copies
}

// take removes the record of name, and returns its count.
func (s *spentNames) take(name wire.Name) int {
	if s.recent == nil {
		return 0
	}
	copies := s.recent[name] + s.older[name]
	if copies > 0 {
		delete(s.recent, name)
		delete(s.older, name)
	}
	return copies
}

func (s *spentNames) forget(anchor seam.Peer) {
	for _, generation := range []map[wire.Name]int{s.recent, s.older} {
		maps.DeleteFunc(generation, func(name wire.Name, _ int) bool { return name.Agent == anchor })
	}
}
