package kernel

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
)

func (k *Kernels) arithmetic(op number.Op, args []heap.Word) error {
	var operands [2]number.Number
	for i := range op.Arity() {
		var ok bool
		if operands[i], ok = k.heap.NumberOf(args[i]); !ok {
			return k.expected("a number", args[i])
		}
	}
	result, err := op.Apply(operands[0], operands[1])
	if err != nil {
		return err
	}
	return k.yield(args[op.Arity()], k.heap.Number(result))
}

func (k *Kernels) random(args []heap.Word) error {
	seed, ok := k.heap.IntOf(args[0])
	if !ok {
		return k.expected("an integer seed", args[0])
	}
	bound, ok := k.heap.IntOf(args[1])
	if !ok || bound < 1 {
		return k.expected("a positive integer", args[1])
	}
	value, next := number.Random(seed, bound)
	return k.yieldInts(args[2:], value, next)
}

func (k *Kernels) splitRandomSeed(args []heap.Word) error {
	seed, ok := k.heap.IntOf(args[0])
	if !ok {
		return k.expected("an integer seed", args[0])
	}
	left, right := number.SplitSeed(seed)
	return k.yieldInts(args[1:], left, right)
}

func (k *Kernels) yieldInts(outputs []heap.Word, values ...int64) error {
	if err := Outputs(outputs...); err != nil {
		return err
	}
	for i, output := range outputs {
		k.heap.Bind(output, k.heap.Int(values[i]))
	}
	return nil
}
