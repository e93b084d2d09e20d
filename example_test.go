package glpc_test

import (
	"context"
	"crypto/ed25519"
	"errors"
	"fmt"
	"log"
	"testing/fstest"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/loader"
	"glpc/runtime/sim"
)

// inMemory returns a source of one file. glpc.File names one on disk.
func inMemory(name string, content []byte) glpc.Source {
	return glpc.Source{FS: fstest.MapFS{name: {Data: content}}, Path: name}
}

func Example() {
	program, err := glpc.Compile(inMemory("double.glp", []byte(`
		double([N|Ns], [D?|Ds?]) :- D := N? * 2, double(Ns?, Ds).
		double([], []).
	`)))
	if err != nil {
		log.Fatal(err)
	}
	module, err := program.Build(nil)
	if err != nil {
		log.Fatal(err)
	}
	result, err := glpc.Run(context.Background(), module, "double([1, 2, 3], Ds)", runtime.Options{MaxReductions: 1000})
	if err != nil {
		log.Fatal(err)
	}
	for _, answer := range result.Answers {
		fmt.Println(answer.Name, "=", answer.Text)
	}
	// Output: Ds = [2, 4, 6]
}

func ExampleCheck() {
	for _, d := range glpc.Check(inMemory("greet.glp", []byte("greet :- send_to_usr([hello])."))) {
		fmt.Println(d)
		if text, ok := d.Fixed(); ok {
			fmt.Println(text)
		}
	}
	// Output:
	// greet.glp:1:10: error[module/undefined]: the procedure send_to_usr/1 is not defined
	// greet :- send_to_user([hello]).
}

func ExampleProgram_Flatten() {
	program, err := glpc.Compile(inMemory("one.glp", []byte(`one(X?) :- X = "one".  % a comment`)))
	if err != nil {
		log.Fatal(err)
	}
	fmt.Print(program.Flatten())
	// Output:
	// ':='(X?, X).
	// one(X?) :- ':='(X, one).
}

// An author signs a program, and someone who knows the author's public key
// runs it without the source.
func ExampleLoad() {
	_, key, err := ed25519.GenerateKey(nil)
	if err != nil {
		log.Fatal(err)
	}
	program, err := glpc.Compile(inMemory("greet.glp", []byte("greet :- send_to_user([hello]).")))
	if err != nil {
		log.Fatal(err)
	}
	built, err := program.Build(key)
	if err != nil {
		log.Fatal(err)
	}

	author := loader.PublicKeyOf(key)
	module, err := glpc.Load(inMemory("greet.glpw", built.Bytes()), loader.Expect{Signer: &author})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("needs:", module.Authority())
	show := func(term string) { fmt.Println(term) }
	if _, err := glpc.Run(context.Background(), module, "greet", runtime.Options{Output: show}); err != nil {
		log.Fatal(err)
	}
	// Output:
	// needs: output
	// hello
}

// In a session, a later goal can assign what an earlier one waits for.
func ExamplePlanQuery() {
	library := loader.Library()
	session := runtime.NewSession(runtime.Options{})
	for _, goal := range []string{"Double := N? * 2", "N = 21"} {
		query, err := glpc.PlanQuery(library, goal)
		if err != nil {
			log.Fatal(err)
		}
		result, err := session.Run(context.Background(), library, query)
		if err != nil {
			log.Fatal(err)
		}
		fmt.Println(result.Answers)
	}
	session.Close()
	// Output:
	// [{Double _}]
	// [{N 21} {Double 42}]
}

func ExampleDiagnostics() {
	_, err := glpc.Compile(inMemory("twice.glp", []byte("twice(X, [X?, X?]).")))
	if faults, ok := errors.AsType[glpc.Diagnostics](err); ok {
		for _, d := range faults {
			fmt.Println(d.Severity, d.Code, "in", d.Path, "at", d.Line, d.Column)
		}
	}
	// Output: error srsw/reader-twice in twice.glp at 1 15
}

// Two agents race to a third. Each seed is one order of events.
func ExamplePlanGoals() {
	const source = `
		start(go).
		race(go, _, left).
		race(_, go, right).`
	program, err := glpc.Compile(inMemory("race.glp", []byte(source)))
	if err != nil {
		log.Fatal(err)
	}
	module, err := program.Build(nil)
	if err != nil {
		log.Fatal(err)
	}
	plan, err := glpc.PlanGoals(module, "start(A)@p, start(B)@q, race(A?, B?, Winner)@r")
	if err != nil {
		log.Fatal(err)
	}
	outcomes, err := sim.Explore(context.Background(), plan, 0, 99, sim.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, outcome := range outcomes {
		answer := outcome.Result.Answers[0]
		fmt.Printf("%s: %s = %s\n", answer.Agent, answer.Name, answer.Text)
	}
	// Output:
	// r: Winner = left
	// r: Winner = right
}
