// Package report words what happens in a run or a simulation, so that the
// command and the playground say the same.
package report

import "strconv"

// A Writer shows the lines of a report, apart from the program's own output.
type Writer interface {
	Notef(format string, args ...any)
	// Alertf writes a line that stands out, as "heading: text".
	Alertf(heading, format string, args ...any)
}

// Counted gives "1 seed" or "2 seeds".
func Counted(n int, noun string) string {
	if n != 1 {
		noun += "s"
	}
	return strconv.Itoa(n) + " " + noun
}
