// Embedding is a Go program, in a module of its own, that compiles and signs a
// GLP program, loads it as a stranger would, and runs it alone and at two agents.
package main

import (
	"context"
	"crypto/ed25519"
	"embed"
	"fmt"
	"log"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/loader"
	"glpc/runtime/sim"
)

//go:embed squares.glp
var sources embed.FS

func main() {
	if err := run(context.Background()); err != nil {
		log.Fatal(err)
	}
}

func run(ctx context.Context) error {
	public, private, err := ed25519.GenerateKey(nil)
	if err != nil {
		return err
	}
	artefact, err := build(private)
	if err != nil {
		return err
	}
	module, err := loader.Load(artefact, loader.Expect{Signer: new(loader.PublicKey(public))})
	if err != nil {
		return err
	}
	if err := runAlone(ctx, module); err != nil {
		return err
	}
	return runAgents(ctx, module)
}

// build returns the bytes that "glpc build" would write.
func build(key ed25519.PrivateKey) ([]byte, error) {
	program, err := glpc.Compile(glpc.Source{FS: sources, Path: "squares.glp", Strict: true})
	if err != nil {
		return nil, err
	}
	module, err := program.Build(key)
	if err != nil {
		return nil, err
	}
	return module.Bytes(), nil
}

func runAlone(ctx context.Context, module *loader.Module) error {
	result, err := glpc.Run(ctx, module, "squares(5, Squares)", runtime.Options{MaxReductions: 1000})
	if err != nil {
		return err
	}
	if result.Status != runtime.Done {
		return fmt.Errorf("the goal did not finish: %v", result.Status)
	}
	for _, answer := range result.Answers {
		fmt.Println(answer.Name, "=", answer.Text)
	}
	return nil
}

// runAgents has ann write a stream that bo reads, over a simulated network.
func runAgents(ctx context.Context, module *loader.Module) error {
	plan, err := glpc.PlanGoals(module, "squares(3, S)@ann, send_to_user(S?)@bo")
	if err != nil {
		return err
	}
	result, err := sim.Run(ctx, plan, sim.Options{
		MaxReductions: 1000,
		Output:        func(agent, term string) { fmt.Println(agent, "sees", term) },
	})
	if err != nil {
		return err
	}
	if result.Status != runtime.Done {
		return fmt.Errorf("the agents did not finish: %v", result.Status)
	}
	return nil
}
