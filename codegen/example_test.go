package codegen_test

import (
	"log"
	"os"

	"glpc/codegen"
	"glpc/frontend"
)

// A file that calls only its own procedures is flat already. Any other goes
// through package linker first.
func Example() {
	file, _ := frontend.Parse("last.glp", []byte("last([_|Xs], Y?) :- last(Xs?, Y)."))
	body, err := codegen.Generate(&codegen.Program{Name: "last", Procedures: file.Procedures})
	if err != nil {
		log.Fatal(err)
	}
	if err := body.Disassemble(os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// last/2:
	//      0  clause_try
	//      1    head_structure '.', 2, 0
	//      6      unify_variable w, 10
	//      9      unify_variable w, 0
	//     12    get_variable r, 1, 1
	//     16  commit
	//     17    put_variable r, 0, 0
	//     21    put_variable w, 1, 1
	//     25    requeue last/2, 2
	//     28  no_more_clauses
}
