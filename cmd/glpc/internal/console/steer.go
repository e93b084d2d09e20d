package console

import "os"

// Display returns where a line editor draws: on stdout if that is a terminal, and otherwise on stderr.
func (c *Console) Display() *os.File {
	if c.stdoutIsTerm {
		return c.stdout
	}
	return c.stderr
}

// Steer writes exactly to the [Console.Display]. It is for the command's own
// codes, and never for a program's text.
func (c *Console) Steer(codes []byte) {
	c.mu.Lock()
	defer c.mu.Unlock()
	c.put(c.Display(), string(codes))
}
