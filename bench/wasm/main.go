// Command wasm runs one goal, and prints its answers. The suite of that name builds it for js/wasm.
//
//	wasm PROGRAM GOAL
package main

import (
	"context"
	"fmt"
	"log"
	"os"

	"glpc"
	"glpc/runtime"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: wasm PROGRAM GOAL")
	}
	module, _, err := glpc.Open(glpc.File(os.Args[1]), nil)
	if err != nil {
		log.Fatal(err)
	}
	result, err := glpc.Run(context.Background(), module, os.Args[2], runtime.Options{Engine: runtime.Interpreter})
	if err != nil {
		log.Fatal(err)
	}
	for _, answer := range result.Answers {
		fmt.Println(answer.Name, "=", answer.Text)
	}
}
