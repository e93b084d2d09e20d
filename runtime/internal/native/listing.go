package native

import (
	"bufio"
	"fmt"
	"io"

	"golang.org/x/arch/x86/x86asm"

	"glpc/runtime/internal/schedule"
	"glpc/runtime/internal/tree"
)

// A part is the start of a procedure's first path, of a branch of it, or of the routines of a mode.
type part struct {
	offset, proc int // tree.NoTail for the routines
	mode         schedule.Mode
	branch       bool
}

func (e *emitter) begin(branch bool) {
	e.code.parts = append(e.code.parts, part{e.Here(), e.proc.index, e.code.mode, branch})
}

func (p part) title(name func(proc int) string) string {
	title := "shared routines"
	if p.proc != tree.NoTail {
		title = name(p.proc)
	}
	if p.mode == schedule.DepthFirst {
		title += ", depth first"
	}
	if p.branch {
		title += ", after a failed test"
	}
	return title
}

const legend = `; r15 is the heap, r14 its top, r13 the machine's registers and rbp the fuel.
; r11 and r12 are the front and the back of the queue; depth first, r11 is the stack.
; A goal's arguments, and then other values, are in rbx, rsi, rdi and r8 to r10.
`

// List writes the code as assembly language. name spells a procedure.
func (c *Code) List(w io.Writer, name func(proc int) string) error {
	out := bufio.NewWriter(w)
	fmt.Fprint(out, legend)
	parts := c.parts
	for at := 0; at < c.arena.used; {
		if len(parts) > 0 && parts[0].offset == at {
			fmt.Fprintf(out, "\n%s:\n", parts[0].title(name))
			parts = parts[1:]
		}
		in, err := x86asm.Decode(c.arena.memory[at:c.arena.used], 64)
		if err != nil {
			return fmt.Errorf("at %#x: %w", at, err)
		}
		if padding := in.Op == x86asm.INT; !padding {
			fmt.Fprintf(out, "  %#06x  %s\n", at, x86asm.IntelSyntax(in, uint64(at), nil))
		}
		at += in.Len
	}
	return out.Flush()
}
