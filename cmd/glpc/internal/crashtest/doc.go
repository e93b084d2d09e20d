// Package crashtest has only tests. They run glpc agent as real processes on
// loopback, and kill them or take away their disk in mid-conversation.
//
// The long run is
//
//	go test ./cmd/glpc/internal/crashtest -run Killed -kills 200
package crashtest
