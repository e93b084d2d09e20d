// Command wasm runs one goal on the interpreter, and says how long that took as
// glpc run --stats does. The suite of that name builds it for js/wasm.
//
//	wasm PROGRAM GOAL
package main

import (
	"context"
	"fmt"
	"log"
	"os"
	"time"

	"glpc"
	"glpc/runtime"
)

func main() {
	if len(os.Args) != 3 {
		log.Fatal("usage: wasm PROGRAM GOAL")
	}
	if err := run(os.Args[1], os.Args[2]); err != nil {
		log.Fatal(err)
	}
}

func run(path, goal string) error {
	module, _, err := glpc.Open(glpc.File(path), nil)
	if err != nil {
		return err
	}
	query, err := glpc.PlanQuery(module, goal)
	if err != nil {
		return err
	}
	start := time.Now()
	result, err := runtime.Run(context.Background(), module, query, runtime.Options{Engine: runtime.Interpreter})
	if err != nil {
		return err
	}
	fmt.Fprintln(os.Stderr, "time:", time.Since(start))
	for _, answer := range result.Answers {
		fmt.Println(answer.Name, "=", answer.Text)
	}
	return nil
}
