package frontend_test

import (
	"fmt"
	"log"

	"glpc/frontend"
)

func Example() {
	file, faults := frontend.Parse("sum.glp", []byte("sum([X|Xs],A,S?):-B:=A?+X?,sum(Xs?,B?,S). sum([],A,A?)."))
	if err := faults.Err(); err != nil {
		log.Fatal(err)
	}
	for _, p := range file.Procedures {
		fmt.Println(p.Key, "has", len(p.Clauses), "clauses")
	}
	formatted, _ := frontend.Format("sum.glp", []byte(file.Source.Text))
	fmt.Printf("%s", formatted)
	// Output:
	// sum/3 has 2 clauses
	// sum([X|Xs], A, S?) :- B := A? + X?, sum(Xs?, B?, S).
	// sum([], A, A?).
}

func ExampleCheckClause() {
	file, _ := frontend.Parse("relay.glp", []byte("relay(M?) :- work(M?)."))
	_, faults := frontend.CheckClause(file.Source, file.Procedures[0].Clauses[0], frontend.Builtins, nil)
	fmt.Println(faults[0])
	fmt.Println(faults[0].Fix.Apply(file.Source.Text))
	// Output:
	// relay.glp:1:7: error[srsw/no-writer]: nothing writes M, so M? can never get a value
	// relay(M) :- work(M?).
}
