package runtime

import (
	"glpc/frontend"
	"glpc/internal/isa"
	"glpc/runtime/internal/query"
	"glpc/runtime/loader"
)

// A Query is goals that have been checked against a module, and are ready to run
// on it any number of times. [NewQuery] makes one, and [glpc.PlanQuery] does so
// from text.
type Query query.Query

// NewQuery checks that each goal of q calls an export of m or, failing that, a
// procedure of the root library; that q obeys SRSW; and that it is well typed, if
// any goal calls an export that has a declaration. The error is a
// [frontend.Diagnostics].
func NewQuery(m *loader.Module, q *frontend.Query) (Query, error) {
	checked, err := query.Check(inside(m), q)
	return Query(checked), err
}

func (q Query) goals() isa.Query { return query.Query(q).Goals() }

// An AgentGoal is what an agent on a real network starts with. [NewAgentGoal]
// makes one, and [glpc.PlanAgent] does so from text.
type AgentGoal struct {
	Query Query
	// These name variables of Query, or are "". The network writes NetIn; the
	// person writes UserIn and reads UserOut.
	NetIn, UserIn, UserOut string
}

// ErrNoAgent is the error of [NewAgentGoal] for a program that needs a goal.
var ErrNoAgent = query.ErrNoAgent

// NewAgentGoal checks the goal of an agent as [NewQuery] does, and finds the
// variables that [glpc.PlanAgent] describes. A nil q stands for its default goal.
func NewAgentGoal(m *loader.Module, q *frontend.Query) (AgentGoal, error) {
	checked, ends, err := query.CheckAgent(inside(m), q)
	return AgentGoal{Query: Query(checked), NetIn: ends.NetIn, UserIn: ends.UserIn, UserOut: ends.UserOut}, err
}

// CheckInput checks that text is a ground term of the type that the program
// declares, if it does, for the elements of UserIn.
func (g AgentGoal) CheckInput(text string) error { return query.Query(g.Query).CheckInput(text) }
