package glpc

import (
	"glpc/frontend"
	"glpc/runtime"
	"glpc/runtime/loader"
)

// ErrNoAgent is the error of [PlanAgent] for a program that needs a goal.
var ErrNoAgent = runtime.ErrNoAgent

// An AgentPlan is the checked goal of one agent on a real network.
type AgentPlan struct {
	Goal runtime.AgentGoal // for the Config of package glpc/runtime/node
}

// PlanAgent checks the goal of an agent. An empty goal stands for
//
//	agent(ch(UserIn?, UserOut), ch(NetIn?, NetOut)), send_to_net(NetOut?)
//
// In any goal, NetIn?, UserIn? and UserOut are the network input and the
// person's channel, unless the goal has their other ends too. A last argument _
// stands for NetIn?.
//
// If the goal reaches a question of a vGLP program, the dispatcher takes the person's
// channel, and the goal's writer Output is what the person sees. The empty goal then
// stands for agent/1 or agent/2, given the output and the network.
func PlanAgent(m *loader.Module, goal string) (*AgentPlan, error) {
	var query *frontend.Query
	if goal != "" {
		var faults frontend.Diagnostics
		query, faults = frontend.ParseQuery(goalPath, goal)
		if err := errorOf(faults); err != nil {
			return nil, err
		}
	}
	checked, err := runtime.NewAgentGoal(m, query)
	if err != nil {
		return nil, published(err)
	}
	return &AgentPlan{Goal: checked}, nil
}

// CheckInput checks that text is a ground term of the type that the program
// declares, if it does, for the elements of UserIn.
func (p *AgentPlan) CheckInput(text string) error { return p.Goal.CheckInput(text) }
