package check

import "glpc/frontend"

// checkDeclaredPairs checks the pairs whose types no search can change.
func (c *clause) checkDeclaredPairs() {
	for _, v := range c.variables.all {
		for _, writer := range v.writers {
			if writer.role == declared && !c.checkPairs(writer, isDeclared) {
				v.vague = true
				break
			}
		}
	}
}

func isDeclared(o *occurrence) bool { return o.role == declared }

func isAny(*occurrence) bool { return true }

// checkPairs compares o with those occurrences of its pair that counts accepts.
// It notes the first fault, and reports whether there is none.
func (c *clause) checkPairs(o *occurrence, counts func(*occurrence) bool) bool {
	if o.of == nil || o.node == nil {
		return true
	}
	_, pair := o.of.ends(o.term)
	for _, other := range pair {
		if other.node == nil || !counts(other) {
			continue
		}
		writer, reader := o, other
		if o.term.Kind == frontend.Reader {
			writer, reader = other, o
		}
		verdict := c.u.Compare(writer.node, reader.node)
		if verdict.Misfit != nil {
			c.notePair(*writer, *reader, verdict.Misfit)
			return false
		}
		c.viaOpaque = c.viaOpaque || verdict.ViaOpaque
	}
	return true
}
