package main

import (
	"fmt"
	"os"

	"glpc/frontend"
	"glpc/internal/memory"
)

// watchMemory ends the process with a refusal if, before stop is called, the
// reading of path comes to a cap that the system has set. Nothing may be left
// half written in that time.
func (c *cli) watchMemory(path string) (stop func()) {
	return memory.Watch(func(limit int64) {
		fault := &frontend.Diagnostic{
			Code:    "limit/memory",
			Path:    path,
			Message: fmt.Sprintf("reading this takes more memory than the process may have, which is %d MiB", limit>>20),
			Help:    "raise the limit (ulimit, or the container's), or make the program smaller",
		}
		c.Diagnose(frontend.Diagnostics{fault})
		_ = c.Flush()
		os.Exit(int(statusRefused))
	})
}
