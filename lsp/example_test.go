package lsp_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"glpc/lsp"
)

// An editor would give the server's standard input and output.
func Example() {
	var in, out bytes.Buffer
	for _, message := range []string{
		`{"jsonrpc": "2.0", "id": 1, "method": "initialize", "params": {"capabilities": {}}}`,
		`{"jsonrpc": "2.0", "id": 2, "method": "shutdown"}`,
		`{"jsonrpc": "2.0", "method": "exit"}`,
	} {
		fmt.Fprintf(&in, "Content-Length: %d\r\n\r\n%s", len(message), message)
	}
	if err := lsp.Serve(context.Background(), &in, &out, "v1"); err != nil {
		log.Fatal(err)
	}
	fmt.Println(strings.Count(out.String(), "Content-Length"), "replies")
	// Output: 2 replies
}
