package console

import (
	"errors"
	"strings"

	"glpc/frontend"
)

// Complain shows err: as diagnostics if it holds some, and otherwise after the heading.
func (c *Console) Complain(heading string, err error) {
	if diagnostics, ok := errors.AsType[frontend.Diagnostics](err); ok {
		c.Diagnose(diagnostics)
		return
	}
	c.Alertf(heading, "%s", strings.TrimSpace(err.Error()))
}

// Diagnose renders diagnostics to stderr. The first with each code says where to read more.
func (c *Console) Diagnose(ds frontend.Diagnostics) {
	pointed := map[string]bool{}
	for i, d := range ds {
		if i > 0 {
			c.note("\n")
		}
		c.note(d.Render(c.colour))
		if !pointed[d.Code] {
			pointed[d.Code] = true
			c.note("  more: glpc explain " + d.Code + "\n")
		}
	}
}
