package kernel

import (
	"crypto/rand"
	"encoding/binary"
	"fmt"
	"slices"
	"strings"

	"glpc/internal/spelling"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/hostfile"
)

// IO is what std#io reaches outside the agent.
type IO struct {
	// Print and PrintError write text as it is. Without one, each line goes to [World.Output].
	Print, PrintError func(text string)
	// Arguments may be nil if there are none.
	Arguments func() []string
	// ReadFile reads whatever file the program may, by the name that it gives.
	ReadFile func(name string) ([]byte, error)
	Entropy  func() int64
	// Exit ends the run. Without it, the goal that asks for that aborts.
	Exit func(status int, message string)
}

func (k *Kernels) print(args []heap.Word) error { return k.write(k.world.IO.Print, args[0]) }

func (k *Kernels) printError(args []heap.Word) error { return k.write(k.world.IO.PrintError, args[0]) }

// write gives the strings of a list to a stream, as one text.
func (k *Kernels) write(stream func(string), list heap.Word) error {
	parts, err := k.elements(list)
	if err != nil {
		return err
	}
	length, err := k.lengthOf(parts, "")
	k.machine.NoteText(length)
	if err != nil {
		return err
	}
	var text strings.Builder
	text.Grow(length)
	for _, part := range parts {
		text.WriteString(k.heap.Text(part))
	}
	if stream != nil {
		stream(text.String())
		return nil
	}
	for line := range strings.Lines(text.String()) {
		k.heap.Charge(callSteps)
		k.world.Output(strings.TrimSuffix(strings.TrimSuffix(line, "\n"), "\r"))
	}
	return nil
}

func (k *Kernels) readLines(args []heap.Word) error {
	err := Outputs(args[0])
	if err == nil {
		k.machine.ReadLines(args[0])
	}
	return err
}

func (k *Kernels) readFile(args []heap.Word) error {
	name, err := k.textArgument(args[0])
	if err != nil {
		return err
	}
	var text string
	data, err := k.world.IO.ReadFile(name)
	if err == nil {
		k.machine.NoteText(len(data))
		text, err = hostfile.Decode(data)
	}
	if err == nil {
		err = k.admitText(len(text))
	}
	if err != nil {
		const longName = 256
		return k.yieldError(args[1], "cannot read %s: %v", spelling.Inert(name[:offsetOf(name, longName)]), err)
	}
	return k.yieldOK(args[1], k.heap.Atom(text))
}

func (k *Kernels) arguments(args []heap.Word) error {
	var words []string
	if k.world.IO.Arguments != nil {
		words = k.world.IO.Arguments()
	}
	return k.yieldStrings(args[0], slices.Values(words))
}

// SystemEntropy returns 63 bits from the system's source of secrets.
func SystemEntropy() int64 {
	var bits [8]byte
	_, _ = rand.Read(bits[:]) // it never fails
	return int64(binary.BigEndian.Uint64(bits[:]) >> 1)
}

func (k *Kernels) entropy(args []heap.Word) error {
	return k.yield(args[0], k.heap.Int(k.world.IO.Entropy()))
}

// maxStatus is the last that a shell gives no meaning of its own.
const maxStatus = 125

func (k *Kernels) exit(args []heap.Word) error {
	status, ok := k.heap.IntOf(args[0])
	if !ok || status < 0 || status > maxStatus {
		return k.expected("a status from 0 to 125", args[0])
	}
	message, err := k.textArgument(args[1])
	if err != nil {
		return err
	}
	if k.world.IO.Exit == nil {
		return fmt.Errorf("only glpc run can exit; the status was to be %d, and the message %s", status, k.heap.Brief(args[1]))
	}
	k.world.IO.Exit(int(status), message)
	return nil
}
