package runtime

import (
	"glpc/artefact"
	"glpc/internal/opaque"
)

// A Query is goals that have been checked against a module, and are ready to run
// on it any number of times. [glpc.PlanQuery] makes one.
type Query opaque.Box[artefact.Query]

// An AgentGoal is what an agent on a real network starts with. [glpc.PlanAgent] makes one.
type AgentGoal struct {
	Query Query
	// These name variables of Query, or are "". The network writes NetIn; the
	// person writes UserIn and reads UserOut.
	NetIn, UserIn, UserOut string
}
