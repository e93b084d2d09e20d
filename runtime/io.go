package runtime

import (
	"fmt"
	"io"

	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/hostfile"
	"glpc/runtime/internal/kernel"
)

// IO is what a program reaches through std#io. With the zero value it has no
// arguments and no input, and each line that it prints goes to [Options.Output].
type IO struct {
	Arguments []string
	// Open, if set, lets read_file read the file that one of the arguments names.
	Open func(argument string) (io.ReadCloser, error)
	// Input is read only once the program asks for a line, and then a little ahead.
	// A read that has begun may outlast the run.
	Input io.Reader
	// Print and PrintError are given text as the program has it, with any characters.
	Print, PrintError func(text string)
}

// An ExitError is the cause of a run that the program has ended with exit_with/2,
// or whose input cannot be read as text. Its status may be 0.
type ExitError struct {
	Status  int
	Message string // it may be empty, or hold any character
}

func (e *ExitError) Error() string {
	if e.Message == "" {
		return fmt.Sprintf("exit status %d", e.Status)
	}
	return fmt.Sprintf("exit status %d: %s", e.Status, e.Message)
}

// world returns the options as the kernels take them. They may call machine.
func (o *Options) world(machine func() *engine.Machine) kernel.IO {
	reach := hostfile.Reach{Directory: o.Files, Arguments: o.IO.Arguments, Open: o.IO.Open}
	return kernel.IO{
		Print: o.IO.Print, PrintError: o.IO.PrintError,
		Arguments: reach.Words, ReadFile: reach.Read, Entropy: kernel.SystemEntropy,
		Exit: func(status int, message string) { machine().Stop(&ExitError{status, message}) },
	}
}
