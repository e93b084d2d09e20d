package glpc

import (
	"errors"
	"fmt"

	"glpc/frontend"
	"glpc/internal/loaded"
	"glpc/internal/opaque"
	"glpc/linker"
	"glpc/runtime"
	"glpc/runtime/loader"
	"glpc/types"
)

// ErrNoAgent is the error of [PlanAgent] for a program that needs a goal.
var ErrNoAgent = errors.New("the program has no entry point agent/2")

// An AgentPlan is the checked goal of one agent on a real network.
type AgentPlan struct {
	Goal runtime.AgentGoal // for the Config of package glpc/runtime/node

	module *loader.Module
	query  *frontend.Query
}

// PlanAgent checks the goal of an agent. An empty goal stands for
//
//	agent(ch(UserIn?, UserOut), ch(NetIn?, NetOut)), send_to_net(NetOut?)
//
// In any goal, NetIn?, UserIn? and UserOut are the network input and the
// person's channel, unless the goal has their other ends too. A last argument _
// stands for NetIn?.
func PlanAgent(m *loader.Module, goal string) (*AgentPlan, error) {
	if goal == "" {
		if _, ok := loaded.Of(m).Export("agent", 2); !ok {
			return nil, ErrNoAgent
		}
		goal = linker.AgentGoal
	}
	query, faults := frontend.ParseQuery(goalPath, goal)
	if err := errorOf(faults); err != nil {
		return nil, err
	}
	if linker.IsAgentGoal(query) {
		return PlanAgent(m, "")
	}
	query, faults = linker.WithNetIn(query)
	faults = append(faults, linker.CheckQuery(query, describe(m), describe(loader.Library()))...)
	faults.Sort()
	if err := errorOf(faults); err != nil {
		return nil, err
	}
	open := func(name string, end, otherEnd frontend.TermKind) string {
		if linker.Mentions(query, end, name) && !linker.Mentions(query, otherEnd, name) {
			return name
		}
		return ""
	}
	ends := runtime.AgentGoal{
		Query:   opaque.Wrap[runtime.Query](compileQuery(m, query)),
		NetIn:   open(linker.NetIn, frontend.Reader, frontend.Writer),
		UserIn:  open(linker.UserIn, frontend.Reader, frontend.Writer),
		UserOut: open(linker.UserOut, frontend.Writer, frontend.Reader),
	}
	if (ends.UserIn == "") != (ends.UserOut == "") {
		return nil, errors.New("the person's channel has two ends: a goal must have both UserIn? and UserOut, or neither")
	}
	return &AgentPlan{Goal: ends, module: m, query: query}, nil
}

// CheckInput checks that text is a ground term of the type that the program
// declares, if it does, for the elements of UserIn.
func (p *AgentPlan) CheckInput(text string) error {
	term, faults := frontend.ParseTerm("<input>", text)
	if faults.Err() != nil {
		return fmt.Errorf("this is not a term: %s", faults[0].Message)
	}
	var variable *frontend.Term
	term.Walk(func(t *frontend.Term) bool {
		if variable == nil && t.IsVariable() {
			variable = t
		}
		return variable == nil
	})
	if variable != nil {
		return fmt.Errorf("%s is a variable, and input must be ground: put quotes around text", variable)
	}
	_, faults = types.CheckQuery(linker.WithInput(p.query, term), loaded.Of(p.module).Interface(), loaded.Of(loader.Library()).Interface)
	if faults.Err() == nil {
		return nil
	}
	if help := faults[0].Help; help != "" {
		return fmt.Errorf("%s; %s", faults[0].Message, help)
	}
	return errors.New(faults[0].Message)
}
