package kernel

import (
	"errors"
	"fmt"
	"iter"
	"strings"
	"unicode/utf8"
	"unsafe"

	"glpc/runtime/internal/heap"
)

// The terms that the kernels of std give.

// ErrTermBudget is why a kernel aborts that would fill the memory before the next collection.
var ErrTermBudget = errors.New("the clause has made more terms at once than there is memory for")

// A builder makes a term whose size depends on the data.
type builder struct {
	*Kernels
	// limit is the heap's size at which it has taken half of the memory.
	limit int64
}

func (k *Kernels) builder() builder {
	return builder{k, int64(k.heap.Size()) + k.machine.Caller().Memory/2}
}

func (b builder) isFull() bool { return int64(b.heap.Size()) > b.limit }

// An openList is a list that grows at its end.
type openList struct{ first, last heap.Word }

func (l *openList) term() heap.Word {
	if l.last == 0 {
		return heap.Nil
	}
	return l.first
}

func (b builder) add(list *openList, element heap.Word) error {
	if b.isFull() {
		return ErrTermBudget
	}
	cell := b.heap.Cons(element, heap.Nil)
	b.heap.Charge(2)
	if list.last == 0 {
		list.first = cell
	} else {
		b.heap.Set(b.heap.ArgAt(list.last, 1), cell)
	}
	list.last = cell
	return nil
}

func (b builder) strings(texts iter.Seq[string]) (heap.Word, error) {
	var list openList
	for text := range texts {
		if err := b.add(&list, b.stringOf(text)); err != nil {
			return 0, err
		}
	}
	return list.term(), nil
}

func (k *Kernels) yieldStrings(output heap.Word, texts iter.Seq[string]) error {
	list, err := k.builder().strings(texts)
	if err != nil {
		return err
	}
	return k.yield(output, list)
}

// stringOf copies text if it is new, since a part of a string would keep the whole alive.
func (k *Kernels) stringOf(text string) heap.Word {
	k.heap.Charge(stringSteps + len(text)/heap.WordSize)
	return k.heap.AtomOf(bytesOf(text))
}

// bytesOf returns the bytes of text, which must not be changed.
func bytesOf(text string) []byte { return unsafe.Slice(unsafe.StringData(text), len(text)) }

// admitText returns an error unless a new string may have that many bytes.
func (k *Kernels) admitText(bytes int) error {
	if bytes > heap.MaxText {
		return heap.ErrTooLong
	}
	return k.machine.ChargeText(bytes)
}

func (k *Kernels) yieldString(output heap.Word, text string) error {
	if err := k.admitText(len(text)); err != nil {
		return err
	}
	return k.yield(output, k.stringOf(text))
}

func (k *Kernels) structure(name string, args ...heap.Word) heap.Word {
	return k.heap.Struct(k.heap.Atom(name), args...)
}

func (k *Kernels) yieldSome(output, value heap.Word) error {
	return k.yield(output, k.structure("some", value))
}

func (k *Kernels) yieldNone(output heap.Word) error { return k.yield(output, k.heap.Atom("none")) }

func (k *Kernels) yieldOK(output, value heap.Word) error {
	return k.yield(output, k.structure("ok", value))
}

func (k *Kernels) yieldError(output heap.Word, format string, args ...any) error {
	return k.yield(output, k.structure("error", k.stringOf(fmt.Sprintf(format, args...))))
}

// yieldFault gives the error for a fault in text, at an offset in bytes. Lines and
// columns count from 1, and a column is a character.
func (k *Kernels) yieldFault(output heap.Word, text string, offset int, cause string) error {
	before := text[:offset]
	line := before[strings.LastIndexByte(before, '\n')+1:]
	return k.yieldError(output, "line %d, column %d: %s", strings.Count(before, "\n")+1, utf8.RuneCountInString(line)+1, cause)
}
