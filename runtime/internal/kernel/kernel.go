// Package kernel does the body goals that need no clause and no network: arithmetic,
// text and its formats, streams, keys, modules, clocks, input and output.
// [builtin.Kernels] lists them, and package
// agent has those that need the network.
//
// A kernel runs at once, within its clause's reduction. Code from a stranger may call
// it with any terms, so it tests them all, and aborts before it assigns anything.
package kernel

import (
	"crypto/ed25519"
	"strings"
	"time"

	"golang.org/x/text/unicode/norm"

	"glpc/artefact"
	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/program"
)

// A Machine is what kernels need of the machine that calls them.
type Machine interface {
	// Caller describes the module whose goal is being reduced.
	Caller() Caller
	// Start makes a goal of an export of a module runnable, on the caller's behalf.
	Start(m *module.Module, proc int, args []heap.Word) error
	// LoadModule makes every check of the loader on an artefact.
	LoadModule(data []byte) (*module.Module, error)
	// PosesAsRoot reports whether m claims the source identity of the user's program,
	// but has other code.
	PosesAsRoot(m *module.Module) bool

	// NoteText counts bytes that were read or written as work. ChargeText counts those
	// of a new string against the memory.
	NoteText(bytes int)
	ChargeText(bytes int) error
	// Hold counts bytes that are kept outside the heap, or gives them back.
	Hold(bytes int64)

	// Time reads the machine's clock, in milliseconds, and SetTime sets it.
	Time() int64
	SetTime(to int64)

	// ReadLines takes the writer of a stream for the lines of the input.
	ReadLines(writer heap.Word)

	// Network runs a kernel that needs the network, or returns why it aborts.
	Network(name string, args []heap.Word) error
}

// A Caller is a running module.
type Caller struct {
	Module *module.Module
	// IsRoot is set for the program that the user started.
	IsRoot bool
	Memory int64 // the most that it may use, in bytes
}

// World is what kernels reach outside the agent.
type World struct {
	Key       func() ed25519.PrivateKey
	PublicKey *artefact.PublicKey // if nil, that of Key
	Output    func(text string)
	// Say, if set, takes the place of Output for a term that is shown.
	Say      func(term heap.Word, text string)
	ReadFile func(name string) ([]byte, error)
	IO       IO
	// Plain has strings shown without quotes, and RealTime keeps the clock from being set.
	Plain, RealTime bool
}

// Buffers spare kernels an allocation for what is short. Machines that run one at a
// time may share them.
type Buffers struct {
	text     [256]byte
	elements [32]heap.Word
}

// Kernels are those of one machine.
type Kernels struct {
	heap    *heap.Heap
	machine Machine
	world   World
	buffers *Buffers
	clock   simulatedClock
}

// New returns the kernels of the machine whose heap is h.
func New(h *heap.Heap, m Machine, w World, b *Buffers) Kernels {
	return Kernels{heap: h, machine: m, world: w, buffers: b}
}

// A kernelFunc does a kernel's work, or returns why it aborts.
type kernelFunc func(k *Kernels, args []heap.Word) error

// callSteps is about what any kernel costs, whatever its arguments.
const callSteps = 16

// timed charges for a kernel whose work is mostly a library's.
func timed(kernel kernelFunc) kernelFunc {
	return func(k *Kernels, args []heap.Word) error {
		defer k.heap.ChargeTime(time.Now())
		return kernel(k, args)
	}
}

var kernels = map[string]kernelFunc{
	"_random":                    (*Kernels).random,
	"_split_random_seed":         (*Kernels).splitRandomSeed,
	"_list_to_tuple":             (*Kernels).listToTuple,
	"_tuple_to_list":             (*Kernels).tupleToList,
	"_string_concat":             (*Kernels).stringConcat,
	"_term_to_string":            (*Kernels).termToString,
	"_string_to_term":            timed((*Kernels).stringToTerm),
	"_hash":                      (*Kernels).hash,
	"_allocate_mutual_reference": (*Kernels).allocateMutualReference,
	"_stream_append":             (*Kernels).streamAppend,
	"_close_mutual_reference":    (*Kernels).closeMutualReference,
	"_output":                    (*Kernels).output,
	"_now":                       (*Kernels).now,
	"_set_clock":                 (*Kernels).setClock,
	"_start_clock":               (*Kernels).startClock,
	"_rated":                     (*Kernels).rated,
	"_step_clock":                (*Kernels).stepClock,
	"_self_key":                  (*Kernels).selfKey,
	"_sign":                      timed((*Kernels).sign),
	"_signature":                 timed((*Kernels).signature),
	"_self_module":               (*Kernels).selfModule,
	"_decompose_module":          (*Kernels).decomposeModule,
	"_run":                       (*Kernels).run,
	"_find_type":                 timed((*Kernels).findType),
	"_opaque_type":               timed((*Kernels).opaqueType),
	"_load_file":                 timed((*Kernels).loadFile),

	"_text_length":     (*Kernels).textLength,
	"_text_chars":      (*Kernels).textChars,
	"_text_slice":      (*Kernels).textSlice,
	"_text_find":       (*Kernels).textFind,
	"_text_split":      (*Kernels).textSplit,
	"_text_words":      (*Kernels).textWords,
	"_text_tokens":     (*Kernels).textTokens,
	"_text_join":       (*Kernels).textJoin,
	"_text_replace":    (*Kernels).textReplace,
	"_text_trim":       mapsText(strings.TrimSpace),
	"_text_trim_start": mapsText(trimStart),
	"_text_trim_end":   mapsText(trimEnd),
	"_text_strip":      (*Kernels).textStrip,
	"_text_lower":      mapsText(lower),
	"_text_upper":      mapsText(upper),
	"_text_normalize":  timed(mapsText(norm.NFC.String)),
	"_text_to_codes":   (*Kernels).textToCodes,
	"_text_from_codes": (*Kernels).textFromCodes,
	"_text_to_number":  (*Kernels).textToNumber,
	"_text_fixed":      timed((*Kernels).textFixed),
	"_json_parse":      timed((*Kernels).jsonParse),
	"_json_print":      timed((*Kernels).jsonPrint),
	"_csv_parse":       timed((*Kernels).csvParse),
	"_csv_print":       timed((*Kernels).csvPrint),
	"_time_print":      timed((*Kernels).timePrint),
	"_time_parse":      timed((*Kernels).timeParse),
	"_time_to_date":    timed((*Kernels).timeToDate),
	"_time_from_date":  timed((*Kernels).timeFromDate),
	"_print":           (*Kernels).print,
	"_print_error":     (*Kernels).printError,
	"_read_lines":      (*Kernels).readLines,
	"_read_file":       timed((*Kernels).readFile),
	"_arguments":       (*Kernels).arguments,
	"_entropy":         timed((*Kernels).entropy),
	"_exit":            (*Kernels).exit,
}

// kernelsInOrder is indexed like [builtin.Kernels].
var kernelsInOrder = func() (inOrder []kernelFunc) {
	for _, row := range builtin.Kernels() {
		inOrder = append(inOrder, kernels[row.Name])
	}
	return inOrder
}()

// Call runs the kernel of a body goal, or returns why it aborts. It dereferences args in place.
func (k *Kernels) Call(g *program.Goal, args []heap.Word) error {
	k.heap.Charge(callSteps)
	for i, arg := range args {
		args[i] = k.heap.Deref(arg)
	}
	if g.Kind == program.Arithmetic {
		return k.arithmetic(g.Op, args)
	}
	if kernel := kernelsInOrder[g.Proc]; kernel != nil {
		return kernel(k, args)
	}
	return k.machine.Network(g.Kernel, args)
}
