// Package hoststack keeps deep recursion within a browser's stack.
//
// In WebAssembly a Go call is also a call on the host's stack, which holds only some
// thousands and cannot grow. It is emptied whenever the goroutine yields.
package hoststack

import "runtime"

const callsBetweenYields = 128

var calls uint // WebAssembly has one thread

// Spare is called first by a function that recurses as deep as its input.
// Outside WebAssembly it does nothing.
func Spare() {
	if runtime.GOARCH != "wasm" {
		return
	}
	if calls++; calls%callsBetweenYields == 0 {
		runtime.Gosched()
	}
}
