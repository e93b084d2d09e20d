package node

import (
	"errors"
	"slices"

	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/query"
)

// start makes a new agent, with the goal of the configuration.
func (n *Node) start() error {
	goal := n.config.Goal
	q := query.Query(goal.Query).Goals()
	if len(q.Goals) == 0 {
		return errors.New("a new agent needs a goal")
	}
	q.Answers = nil // they would keep whole streams
	pair := func(name string) int {
		if name == "" {
			return -1
		}
		return slices.Index(q.Names, name)
	}
	boot := agent.Boot{Query: &q}
	if in := pair(goal.NetIn); in >= 0 {
		boot.NetIn = []int{in}
	}
	n.agent = agent.New(n.agentConfig())
	started, err := n.agent.Start(boot)
	if err != nil {
		return err
	}
	if in, out := pair(goal.UserIn), pair(goal.UserOut); in >= 0 || out >= 0 {
		started.Person(in, out)
	}
	n.agent.Retype((*module.Module)(n.config.Module).Interface())
	return nil
}
