package native

import (
	"bufio"
	"fmt"
	"io"

	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

type listed struct {
	Part
	mode schedule.Mode
}

func (l listed) title(name func(proc int) string) string {
	title := "shared routines"
	if l.Proc != tree.NoTail {
		title = name(l.Proc)
	}
	if l.mode == schedule.DepthFirst {
		title += ", depth first"
	}
	if l.Branch {
		title += ", after a failed test"
	}
	return title
}

// List writes the code as assembly language. name spells a procedure.
func (c *Code) List(w io.Writer, name func(proc int) string) error {
	out := bufio.NewWriter(w)
	fmt.Fprint(out, c.processor.Legend())
	parts := c.parts
	for at := 0; at < c.arena.used; {
		if len(parts) > 0 && parts[0].Offset == at {
			fmt.Fprintf(out, "\n%s:\n", parts[0].title(name))
			parts = parts[1:]
		}
		text, size, err := c.processor.Decode(c.arena.memory[at:c.arena.used], at)
		if err != nil {
			return fmt.Errorf("at %#x: %w", at, err)
		}
		if text != "" {
			fmt.Fprintf(out, "  %#06x  %s\n", at, text)
		}
		at += size
	}
	return out.Flush()
}
