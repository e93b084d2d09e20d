package node

import (
	"cmp"
	"fmt"
	"strings"

	"glpc/internal/spelling"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/runtime/loader"
	"glpc/types"
)

// An Upgrade says how a stored agent takes the module of its [Config]. Each live goal moves to the
// procedure of the same name and arity, and failed goals are tried again. It is stored whole or not at all.
type Upgrade struct {
	// Declared is what the goals are checked against: the result of [glpc.Program.Declarations].
	// If it is nil, that is the module's interface, which lacks the private procedures.
	Declared *types.Interface
	// Bridge, if set, comes from [glpc.BuildBridge].
	Bridge *loader.Module
}

// Upgraded says what an upgrade did.
type Upgraded struct {
	Goals   int // live ones, of the program
	Retried int // failed ones
}

// Upgraded returns nil unless [Open] has upgraded the agent.
func (n *Node) Upgraded() *Upgraded { return n.upgraded }

// A MisfitError refuses an upgrade, which has changed nothing.
type MisfitError struct {
	Misfits []Misfit
	// Bridge is the text of a bridge to start from.
	Bridge string
}

// A Misfit is a live goal that has no place in the new program.
type Misfit struct {
	Procedure string // name/arity
	Goal      string // abbreviated if it is long
	Reason    string
}

func (e *MisfitError) Error() string {
	if len(e.Misfits) == 1 {
		return "a live goal does not fit the new program, so nothing has been changed"
	}
	return fmt.Sprintf("%d live goals do not fit the new program, so nothing has been changed", len(e.Misfits))
}

// misfitWidth is about the longest that an argument of a misfit is shown.
const misfitWidth = 120

func (n *Node) declared() *types.Interface {
	return cmp.Or(n.config.Upgrade.Declared, n.config.Module.Interface())
}

func (n *Node) upgrade() error {
	c, machine := &n.config, n.agent.Machine
	next, goals := (*module.Module)(c.Module), 0
	for call := range machine.Calls {
		if call.Instance.Module == n.agent.Module() && call.Account() == nil {
			goals++
		}
	}
	retried, strays, err := n.agent.Upgrade(next, (*module.Module)(c.Upgrade.Bridge), n.declared())
	if err != nil {
		return fmt.Errorf("cannot upgrade the agent in %s, which is left as it is: %w", c.State, err)
	}
	if len(strays) == 0 {
		n.upgraded = &Upgraded{goals, retried}
		n.screen.faults = nil // their goals are tried again
		return nil
	}
	refusal, inventory := &MisfitError{}, machine.Inventory(misfitWidth)
	sketched := map[string]bool{}
	var bridge strings.Builder
	for _, s := range strays {
		misfit := Misfit{s.Procedure(), inventory.Call(s.Call), s.Why}
		refusal.Misfits = append(refusal.Misfits, misfit)
		if !sketched[misfit.Procedure] {
			sketched[misfit.Procedure] = true
			fmt.Fprintf(&bridge, "%% %s\n%s\n", strings.ReplaceAll(misfit.Goal, "\n", " "), sketch(machine.Heap(), s.Call, next))
		}
	}
	refusal.Bridge = bridge.String()
	return refusal
}

// sketch returns a clause that passes a goal's arguments on as they are, for the person to mend.
// An argument that is a writer in this goal is taken to be an output.
func sketch(h *heap.Heap, c engine.Call, next *module.Module) string {
	var head, body []string
	for i, arg := range c.Args {
		writer := fmt.Sprintf("A%d", i+1)
		if h.Deref(arg).Tag() == heap.TagWriter {
			head, body = append(head, writer+"?"), append(body, writer)
		} else {
			head, body = append(head, writer), append(body, writer+"?")
		}
	}
	call := func(name string, args []string) string {
		if len(args) == 0 {
			return spelling.Functor(name)
		}
		return spelling.Functor(name) + "(" + strings.Join(args, ", ") + ")"
	}
	name := c.ReportedName()
	var others []string
	for _, p := range next.Procedures() {
		if p.Name == c.Name && p.Arity == len(c.Args) {
			return call(name, head) + " :- " + call(name, body) + "."
		} else if p.Name == c.Name {
			others = append(others, fmt.Sprintf("%s/%d", spelling.Functor(p.Name), p.Arity))
		}
	}
	note := "nothing of this name is left"
	if others != nil {
		note = "there is now " + strings.Join(others, " and ")
	}
	return call(name, head) + " :- " + call("its_successor", body) + ".  % " + note
}
