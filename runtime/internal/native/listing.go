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
	switch {
	case l.Signature != "":
		title += ", called as " + l.Signature
	case l.Offset >= callsOrigin:
		title += " of direct calls"
	case l.mode == schedule.DepthFirst:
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
	if err := c.list(out, 0, c.arena.used, c.parts, name); err != nil {
		return err
	}
	if fs := c.functions; fs != nil {
		var parts []listed
		for _, p := range fs.Parts {
			parts = append(parts, listed{p, schedule.DepthFirst})
		}
		if err := c.list(out, callsOrigin, callsOrigin+len(fs.Code), parts, name); err != nil {
			return err
		}
	}
	return out.Flush()
}

func (c *Code) list(out *bufio.Writer, at, end int, parts []listed, name func(proc int) string) error {
	for at < end {
		if len(parts) > 0 && parts[0].Offset == at {
			fmt.Fprintf(out, "\n%s:\n", parts[0].title(name))
			parts = parts[1:]
		}
		text, size, err := c.processor.Decode(c.arena.memory[at:end], at)
		if err != nil {
			return fmt.Errorf("at %#x: %w", at, err)
		}
		if text != "" {
			fmt.Fprintf(out, "  %#06x  %s\n", at, text)
		}
		at += size
	}
	return nil
}
