// Package runtime runs the programs that the loader has accepted.
package runtime

import (
	"context"
	"crypto/ed25519"
	"fmt"
	"sync"
	"time"

	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/hostfile"
	"glpc/runtime/internal/module"
	"glpc/runtime/loader"
)

const (
	// sliceReductions is how long the engine runs before it looks at the clock
	// and the context: well under a millisecond of most programs.
	sliceReductions = 20_000
	// longSlice takes its place while no timer or input is awaited, since each pause turns the
	// frames of direct calls into goals.
	longSlice = 250_000
	// maxDescribed is the most suspended goals that a result describes.
	maxDescribed = 24
	// maxDescribedHeap is the largest heap in which a run that has been stopped describes any.
	// That takes memory and time in proportion, and the run may have neither.
	maxDescribedHeap = 8 << 20
)

// Run runs a query on the module that it was checked against, as one agent
// with no network, until no goal can move. The error is for a query that cannot
// start; how the run ended, even by a limit or by ctx, is in the result.
func Run(ctx context.Context, module *loader.Module, q Query, o Options) (*Result, error) {
	a := o.newAgent(module, engine.NewPool(o.tuning()))
	defer a.Machine.Close()
	return o.run(ctx, a, q)
}

func (o *Options) run(ctx context.Context, a *agent.Agent, q Query) (*Result, error) {
	started, err := a.Start(agent.Boot{Query: new(q.goals())})
	if err != nil {
		return nil, err
	}

	lines := &input{reader: o.IO.Input, answers: started.Answers}
	defer lines.close()
	result := &Result{Cause: o.runToQuiescence(ctx, a.Machine, lines)}
	for _, v := range started.Answers {
		result.Answers = append(result.Answers, Answer{v.Name, result.answer(a.Machine, v)})
	}
	result.describe(a.Machine, engine.Stats{})
	return result, nil
}

// inside returns m as the engine reads it.
func inside(m *loader.Module) *module.Module { return (*module.Module)(m) }

func (o *Options) newAgent(m *loader.Module, pool *engine.Pool) *agent.Agent {
	var a *agent.Agent
	config := o.config()
	config.IO, config.HasInput = o.world(func() *engine.Machine { return a.Machine }), o.IO.Input != nil
	a = agent.New(agent.Config{Module: inside(m), Pool: pool, Machine: config})
	return a
}

// runToQuiescence returns nil once nothing can move, or else why it stopped.
func (o *Options) runToQuiescence(ctx context.Context, m *engine.Machine, lines *input) error {
	if o.Timeout > 0 {
		var cancel context.CancelFunc
		ctx, cancel = context.WithTimeoutCause(ctx, o.Timeout, fmt.Errorf("%w: %v", ErrLimit, o.Timeout))
		defer cancel()
	}
	for slice := int64(sliceReductions); ; {
		m.Run(slice)
		if m.Err() != nil {
			return m.Err()
		}
		deadline, waiting := m.NextDeadline()
		if waiting {
			m.FireTimers(now())
		}
		slice = longSlice
		if _, reads := m.OpenInput(); waiting || reads {
			slice = sliceReductions
		}
		if m.Runnable() || m.Idle() {
			lines.feedBusy(ctx, m)
		} else {
			pause := time.Hour
			if waiting {
				pause = time.Duration(min(deadline-now(), pause.Milliseconds())) * time.Millisecond
			}
			switch stream, wanted := lines.wanted(m); {
			case wanted:
				lines.feed(ctx, m, stream, pause)
			case waiting:
				sleep(ctx, pause)
			default:
				return nil
			}
		}
		if ctx.Err() != nil {
			return context.Cause(ctx)
		}
	}
}

func now() int64 { return time.Now().UnixMilli() }

func sleep(ctx context.Context, d time.Duration) {
	timer := time.NewTimer(d)
	defer timer.Stop()
	select {
	case <-timer.C:
	case <-ctx.Done():
	}
}

func (o *Options) tuning() engine.Tuning {
	return engine.Tuning{Order: o.Order, NoInline: o.NoInline, Tier: o.Engine, Profile: (*engine.Profile)(o.Profile)}
}

func (o *Options) config() engine.Config {
	return engine.Config{
		Key: sync.OnceValue(func() ed25519.PrivateKey {
			if o.Key != nil {
				return o.Key
			}
			_, key, _ := ed25519.GenerateKey(nil) // the system's random source does not fail
			return key
		}),
		Now: now,
		Output: func(text string) {
			if o.Output != nil {
				o.Output(text)
			}
		},
		Fault: func(f engine.Fault) {
			if o.Fault != nil {
				o.Fault(Fault(f))
			}
		},
		Plain:         o.Plain,
		ReadFile:      func(name string) ([]byte, error) { return hostfile.Read(o.Files, name) },
		Grant:         o.grant(),
		Trace:         o.Trace,
		MaxReductions: o.MaxReductions,
		MaxMemory:     o.MaxMemory,
	}
}
