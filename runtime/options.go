package runtime

import (
	"crypto/ed25519"
	"time"

	"glpc/runtime/internal/engine"
)

// ErrLimit is wrapped by the cause of a run that reached one of its limits.
var ErrLimit = engine.ErrLimit

// Options adjust a run. The zero value discards output, and sets no limit but
// 8 GiB of memory.
type Options struct {
	// Key is the agent's own key. If it is nil, a throw-away key is made.
	Key ed25519.PrivateKey

	// Output is given the text of each term that the program shows the person.
	Output func(term string)
	// Fault is told of each failed goal and aborted kernel, when it happens.
	Fault func(Fault)
	// Trace, if set, is given a line for each reduction, suspension and failure.
	Trace func(line string)

	MaxReductions int64
	MaxMemory     int64 // bytes
	Timeout       time.Duration

	// NoInline makes every := an ordinary goal, which gives dGLP's steps exactly.
	NoInline bool
	// CollectOften runs the collector at almost every step, to test it.
	CollectOften bool
}
