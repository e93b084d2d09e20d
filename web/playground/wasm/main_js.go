// Command wasm is the playground's WebAssembly. It runs in a worker, and defines
//
//	glpcServe(request, show, end)
//
// which takes a request as JSON, calls show with each piece of the transcript, and
// then calls end with the reply. Go does not pre-empt in WebAssembly, so nothing
// can interrupt a request: the page stops one by ending its worker.
package main

import (
	"context"
	"encoding/json"
	"syscall/js"

	"glpc/web/playground/internal/workbench"
)

func main() {
	js.Global().Set("glpcServe", js.FuncOf(func(_ js.Value, args []js.Value) any {
		// A program may wait for a timer, which a call from JavaScript may not.
		go serve(args[0].String(), args[1], args[2])
		return nil
	}))
	select {}
}

func serve(text string, show, end js.Value) {
	var request workbench.Request
	if err := json.Unmarshal([]byte(text), &request); err != nil {
		call(show, workbench.Piece{Style: workbench.Alert, Text: "the request is malformed: " + err.Error()})
		call(end, workbench.Reply{Status: workbench.Refused})
		return
	}
	call(end, workbench.Serve(context.Background(), request, func(p workbench.Piece) { call(show, p) }))
}

func call[Message workbench.Piece | workbench.Reply](function js.Value, message Message) {
	text, _ := json.Marshal(message) // strings and integers always encode
	function.Invoke(string(text))
}
