package frontend_test

import (
	"fmt"

	"glpc/frontend"
)

func ExampleCheckClause() {
	file, _ := frontend.Parse("relay.glp", []byte("relay(M?) :- work(M?)."))
	_, faults := frontend.CheckClause(file.Source, file.Procedures[0].Clauses[0], frontend.Builtins, nil)
	fmt.Println(faults[0])
	fmt.Println(faults[0].Fix.Apply(file.Source.Text))
	// Output:
	// relay.glp:1:7: error[srsw/no-writer]: nothing writes M, so M? can never get a value
	// relay(M) :- work(M?).
}
