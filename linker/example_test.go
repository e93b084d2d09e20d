package linker_test

import (
	"fmt"
	"log"
	"testing/fstest"

	"glpc/linker"
)

func Example() {
	files := fstest.MapFS{
		"shop/self.glp": {Data: []byte(`
			imported procedure prices#of(String?, Integer).
			exported procedure quote(String?, Integer).
			quote(Item, Price?) :- prices#of(Item?, Price).`)},
		"shop/prices.glp": {Data: []byte(`
			exported procedure of(String?, Integer).
			of(_, 3).
			unused(a).`)},
	}
	program, faults := linker.Link(linker.Source{FS: files, Path: "shop"})
	if err := faults.Err(); err != nil {
		log.Fatal(err)
	}
	for _, p := range program.Procedures {
		fmt.Println(p.Clauses[0])
	}
	// Output:
	// 'app/prices:of'(_, 3).
	// 'app:quote'(Item, Price?) :- 'app/prices:of'(Item?, Price).
	// quote(V0, V1?) :- 'app:quote'(V0?, V1).
}
