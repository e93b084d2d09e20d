package runtime

import (
	"context"
	"io"

	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/loader"
)

// An Engine says how code is run. A program does exactly the same on each.
type Engine = engine.Tier

// The engines. Where there is no native back end, or the system refuses
// executable memory, the interpreter runs in any case.
const (
	// AutoEngine interprets a program until it is hot, and then compiles it.
	AutoEngine  = engine.Auto
	Interpreter = engine.Interpreter
	// NativeEngine compiles a program from its first goal.
	NativeEngine = engine.Native
)

// disassembledReductions is how long Disassemble lets a query run.
const disassembledReductions = 10_000_000

// Disassemble writes a module's machine code as assembly language. Code exists
// only for the ways that goals have taken, so it runs q for a while first, with
// no output and no files. If q is nil it guesses a goal for each clause.
// The listing is for people, and its form may change.
func Disassemble(ctx context.Context, w io.Writer, module *loader.Module, q *Query) error {
	return DisassembleInOrder(ctx, w, module, q, AutoOrder)
}

// DisassembleInOrder is [Disassemble] for the code that runs goals in the given order.
func DisassembleInOrder(ctx context.Context, w io.Writer, module *loader.Module, q *Query, order Order) error {
	o := Options{Engine: NativeEngine, Order: order, MaxReductions: disassembledReductions}
	a := o.newAgent(module, engine.NewPool(o.tuning()))
	defer a.Machine.Close()
	root := a.Machine.Root(inside(module)) // it shares its code with the agent's own instance
	if q == nil {
		a.Machine.Sample(root)
	} else if _, err := a.Start(agent.Boot{Query: new(q.goals())}); err != nil {
		return err
	}
	for a.Machine.Runnable() && a.Machine.Err() == nil && ctx.Err() == nil {
		a.Machine.Run(sliceReductions)
	}
	return a.Machine.ListNative(w, root)
}
