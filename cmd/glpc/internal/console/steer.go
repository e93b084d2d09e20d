package console

// Steer writes to stdout exactly, even if that is a terminal. It is for the line
// editor's own codes, and never for a program's text.
func (c *Console) Steer(codes []byte) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.put(c.stdout, string(codes))
}
