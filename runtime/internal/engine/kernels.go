package engine

import (
	"errors"
	"fmt"

	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
	"glpc/runtime/internal/program"
)

// A kernelFunc does a kernel's work, or returns why it aborts, having assigned
// nothing. Code may call it with any terms, so it tests them all.
type kernelFunc func(m *Machine, args []heap.Word) error

var kernels = map[string]kernelFunc{
	"_random":                    (*Machine).random,
	"_split_random_seed":         (*Machine).splitRandomSeed,
	"_list_to_tuple":             (*Machine).listToTuple,
	"_tuple_to_list":             (*Machine).tupleToList,
	"_string_concat":             (*Machine).stringConcat,
	"_term_to_string":            (*Machine).termToString,
	"_string_to_term":            (*Machine).stringToTerm,
	"_hash":                      (*Machine).hash,
	"_allocate_mutual_reference": (*Machine).allocateMutualReference,
	"_stream_append":             (*Machine).streamAppend,
	"_close_mutual_reference":    (*Machine).closeMutualReference,
	"_output":                    (*Machine).output,
	"_now":                       (*Machine).now,
	"_set_clock":                 (*Machine).setClock,
	"_start_clock":               (*Machine).startClock,
	"_rated":                     (*Machine).rated,
	"_step_clock":                (*Machine).stepClock,
	"_self_key":                  (*Machine).selfKey,
	"_sign":                      (*Machine).sign,
	"_signature":                 (*Machine).signature,
	"_self_module":               (*Machine).selfModule,
	"_decompose_module":          (*Machine).decomposeModule,
	"_run":                       (*Machine).run,
	"_find_type":                 (*Machine).findType,
	"_opaque_type":               (*Machine).opaqueType,
	"_load_file":                 (*Machine).loadFile,
}

// kernelsInOrder is indexed like [builtin.Kernels].
var kernelsInOrder = func() (inOrder []kernelFunc) {
	for _, k := range builtin.Kernels() {
		inOrder = append(inOrder, kernels[k.Name])
	}
	return inOrder
}()

func (m *Machine) kernel(g *program.Goal, args []heap.Word) error {
	for i, arg := range args {
		args[i] = m.Deref(arg)
	}
	if g.Kind == program.Arithmetic {
		return m.arithmetic(g.Op, args)
	}
	if kernel := kernelsInOrder[g.Proc]; kernel != nil {
		return kernel(m, args)
	}
	return m.config.Outside.Kernel(g.Kernel, args)
}

var errOutput = errors.New("its output is not an unassigned writer")

// Outputs returns an error unless each of a kernel's outputs is an unassigned writer.
func Outputs(outputs ...heap.Word) error {
	for _, w := range outputs {
		if w.Tag() != heap.TagWriter {
			return errOutput
		}
	}
	return nil
}

// Yield assigns a kernel's only output.
func (m *Machine) Yield(output, value heap.Word) error {
	err := Outputs(output)
	if err == nil {
		m.Bind(output, value)
	}
	return err
}

// Expected returns the error for an argument that is not what a kernel needs.
func (m *Machine) Expected(what string, got heap.Word) error {
	return fmt.Errorf("expected %s, not %s", what, m.Brief(got))
}

// elements returns the elements of a list that ends in [], dereferenced. They
// are valid until the next call.
func (m *Machine) elements(list heap.Word) ([]heap.Word, error) {
	elements := m.pool.elements[:0]
	w := list
	for ; w.Tag() == heap.TagList; w = m.Arg(w, 1) {
		if len(elements) > int(m.Top/heap.WordSize) {
			return nil, heap.ErrCyclic
		}
		elements = append(elements, m.Arg(w, 0))
	}
	if w != heap.Nil {
		return nil, m.Expected("a list that ends in []", list)
	}
	return elements, nil
}

func (m *Machine) arithmetic(op number.Op, args []heap.Word) error {
	var operands [2]number.Number
	for i := range op.Arity() {
		var ok bool
		if operands[i], ok = m.NumberOf(args[i]); !ok {
			return m.Expected("a number", args[i])
		}
	}
	result, err := op.Apply(operands[0], operands[1])
	if err != nil {
		return err
	}
	return m.Yield(args[op.Arity()], m.Number(result))
}

func (m *Machine) random(args []heap.Word) error {
	seed, ok := m.IntOf(args[0])
	if !ok {
		return m.Expected("an integer seed", args[0])
	}
	bound, ok := m.IntOf(args[1])
	if !ok || bound < 1 {
		return m.Expected("a positive integer", args[1])
	}
	value, next := number.Random(seed, bound)
	return m.yieldInts(args[2:], value, next)
}

func (m *Machine) splitRandomSeed(args []heap.Word) error {
	seed, ok := m.IntOf(args[0])
	if !ok {
		return m.Expected("an integer seed", args[0])
	}
	left, right := number.SplitSeed(seed)
	return m.yieldInts(args[1:], left, right)
}

func (m *Machine) yieldInts(outputs []heap.Word, values ...int64) error {
	if err := Outputs(outputs...); err != nil {
		return err
	}
	for i, output := range outputs {
		m.Bind(output, m.Int(values[i]))
	}
	return nil
}
