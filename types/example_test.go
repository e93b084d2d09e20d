package types_test

import (
	"fmt"
	"log"

	"glpc/frontend"
	"glpc/types"
)

// An interface can stand in for another if it takes no less and gives no more.
func Example() {
	parse := func(declaration string) *types.Interface {
		sum := types.Export{Key: frontend.Key{Name: "sum", Arity: 2}, Declaration: declaration}
		in, err := types.ParseInterface("Bit ::= 0 ; 1.\nList(X) ::= [] ; [X | List(X)].\n", []types.Export{sum}, nil)
		if err != nil {
			log.Fatal(err)
		}
		return in
	}
	narrow := parse("exported procedure sum(List(Bit)?, Integer).")
	wide := parse("exported procedure sum(List(Integer)?, Integer).")
	fmt.Println(len(wide.Accepts(narrow)), "mismatches")
	fmt.Println(narrow.Accepts(wide)[0].Key, "cannot take every input")
	// Output:
	// 0 mismatches
	// sum/2 cannot take every input
}
