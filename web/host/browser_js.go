package main

import (
	"errors"
	"syscall/js"
	"time"

	"glpc/web/host/internal/keeper"
)

// A browser is the worker and its origin.
type browser struct{ worker js.Value }

func (b browser) Report(r keeper.Report) { b.worker.Call("report", valueOf(r)) }

func (browser) Place(siteID string) string { return "glpc " + siteID }

// reloadTime is how long the last load of this same tab may take to let go of the lock.
const reloadTime = 500 * time.Millisecond

// Own takes a Web Lock for the rest of the tab's life. The store's own lock would not do, since it is
// free while the agent is being upgraded. If locks are denied then so is that one, and the store says so.
func (browser) Own(place string, waiting func()) {
	locks := js.Global().Get("navigator").Get("locks")
	if !locks.Truthy() {
		return
	}
	settled := make(chan struct{}, 2)
	forEver := js.Global().Get("Promise").New(js.FuncOf(func(js.Value, []js.Value) any { return nil }))
	settle := js.FuncOf(func(js.Value, []js.Value) any {
		settled <- struct{}{}
		return forEver
	})
	locks.Call("request", "tab of "+place, settle).Call("catch", settle)
	select {
	case <-settled:
	case <-time.After(reloadTime):
		waiting()
		<-settled
	}
}

func (browser) Erase(place string) (err error) {
	defer func() {
		if recover() != nil {
			err = errors.New("the browser does not let this site use its storage")
		}
	}()
	request := js.Global().Get("Reflect").Call("get", js.Global(), "indexedDB").Call("deleteDatabase", place)
	done := make(chan struct{}, 1)
	finish := js.FuncOf(func(js.Value, []js.Value) any {
		done <- struct{}{}
		return nil
	})
	defer finish.Release()
	request.Set("onsuccess", finish)
	request.Set("onerror", finish)
	<-done
	if failure := request.Get("error"); failure.Truthy() {
		return errors.New(failure.Get("message").String())
	}
	return nil
}
