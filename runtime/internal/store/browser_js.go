package store

import (
	"context"
	"errors"
	"fmt"
	"io/fs"
	"strings"
	"syscall/js"

	"glpc/internal/jsvalue"
)

var (
	errFull    = errors.New("the browser's storage is full")
	errDenied  = errors.New("the browser does not let this site store anything")
	errCleared = clearedError{}
	errSilent  = errors.New("the browser's storage does not answer")
	errNoLocks = errors.New("the browser gives this site no locks, which need HTTPS")
)

// A clearedError is an [fs.ErrNotExist] in a person's words.
type clearedError struct{}

func (clearedError) Error() string { return "the browser's storage has been cleared" }
func (clearedError) Unwrap() error { return fs.ErrNotExist }

// errorOf words a JavaScript exception.
func errorOf(exception js.Value) error {
	if exception.Type() != js.TypeObject {
		return errors.New("the browser's storage has failed")
	}
	switch name, message := exception.Get("name").String(), exception.Get("message").String(); {
	case name == "QuotaExceededError":
		return errFull
	case name == "SecurityError", strings.Contains(message, "denied"): // Chromium calls that an UnknownError
		return errDenied
	case name == "NotFoundError":
		return damaged("it has no %s", objectStore)
	default:
		return fmt.Errorf("the browser's storage has failed (%s: %s)", name, message)
	}
}

func try(calls func()) (err error) {
	defer jsvalue.Catch(&err, errorOf)
	calls()
	return nil
}

// global reads a variable by a call, since Go cannot catch what a getter throws.
func global(name string) js.Value { return js.Global().Get("Reflect").Call("get", js.Global(), name) }

func callback(f func()) js.Func {
	return js.FuncOf(func(js.Value, []js.Value) any {
		f()
		return nil
	})
}

// await waits for one of two events of a request or a transaction. Neither may come while the browser
// is clearing its storage, so it gives up when ctx ends.
func await(ctx context.Context, target js.Value, success, failure string) error {
	result := make(chan error, 1)
	succeed := callback(func() { result <- nil })
	defer succeed.Release()
	fail := callback(func() { result <- errorOf(target.Get("error")) })
	defer fail.Release()
	target.Set(success, succeed)
	defer target.Set(success, nil)
	target.Set(failure, fail)
	defer target.Set(failure, nil)
	select {
	case err := <-result:
		return err
	case <-ctx.Done():
		return context.Cause(ctx)
	}
}

// lockPatience, in milliseconds, lets the lock of a tab that has just been closed come free.
const lockPatience = 1000

// takeLock takes a Web Lock, which the browser gives back if the tab goes.
func takeLock(name string) (release func(), err error) {
	defer jsvalue.Catch(&err, errorOf)
	locks := global("navigator").Get("locks")
	if !locks.Truthy() {
		return nil, errNoLocks
	}
	var resolve js.Value
	keep := js.FuncOf(func(_ js.Value, settlers []js.Value) any {
		resolve = settlers[0]
		return nil
	})
	defer keep.Release()
	held, result := global("Promise").New(keep), make(chan error, 1)
	granted := js.FuncOf(func(js.Value, []js.Value) any {
		result <- nil
		return held
	})
	defer granted.Release()
	refused := js.FuncOf(func(_ js.Value, thrown []js.Value) any {
		if name := thrown[0].Get("name").String(); name == "TimeoutError" || name == "AbortError" {
			result <- ErrInUse
		} else {
			result <- errorOf(thrown[0])
		}
		return nil
	})
	defer refused.Release()
	options := map[string]any{"signal": global("AbortSignal").Call("timeout", lockPatience)}
	locks.Call("request", name, options, granted).Call("catch", refused)
	if err := <-result; err != nil {
		return nil, err
	}
	return func() { resolve.Invoke() }, nil
}
