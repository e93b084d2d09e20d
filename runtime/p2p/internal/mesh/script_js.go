package mesh

import (
	"context"
	"errors"
	"io"
	"syscall/js"

	"glpc/internal/jsvalue"
)

// A subscription is a function that JavaScript calls at an event, until it is closed.
type subscription struct {
	target js.Value
	event  string
	f      js.Func
}

// listenTo does nothing for a target that has no events, as Node's global object. react must not block.
func listenTo(target js.Value, event string, react func(event js.Value)) io.Closer {
	s := subscription{target, event, js.FuncOf(func(_ js.Value, args []js.Value) any {
		react(args[0])
		return nil
	})}
	s.tell("addEventListener")
	return s
}

func (s subscription) Close() error {
	s.tell("removeEventListener")
	s.f.Release()
	return nil
}

func (s subscription) tell(method string) {
	if s.target.Get(method).Truthy() {
		s.target.Call(method, s.event, s.f)
	}
}

// construct makes an object of a global class, and returns what that throws as an error.
func construct(class string, args ...any) (object js.Value, err error) {
	defer jsvalue.Catch(&err, errorOf)
	return js.Global().Get(class).New(args...), nil
}

func errorOf(reason js.Value) error { return errors.New(js.Global().Call("String", reason).String()) }

// await waits for a promise to settle, or for ctx to end.
func await(ctx context.Context, promise js.Value) (js.Value, error) {
	type outcome struct {
		value js.Value
		err   error
	}
	settled := make(chan outcome, 1)
	var kept, broken js.Func
	settler := func(outcomeOf func(js.Value) outcome) js.Func {
		return js.FuncOf(func(_ js.Value, args []js.Value) any {
			kept.Release()
			broken.Release()
			settled <- outcomeOf(args[0])
			return nil
		})
	}
	kept = settler(func(value js.Value) outcome { return outcome{value: value} })
	broken = settler(func(reason js.Value) outcome { return outcome{err: errorOf(reason)} })
	promise.Call("then", kept, broken)
	select {
	case o := <-settled:
		return o.value, o.err
	case <-ctx.Done():
		return js.Undefined(), ctx.Err()
	}
}
