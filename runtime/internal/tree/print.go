package tree

import (
	"fmt"
	"strings"

	"glpc/internal/spelling"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/program"
)

// Print returns the tree as text, for people and for tests. A test's Else is
// indented under it:
//
//	is list r0 -> r3, r4
//	  else: is r0 []
//	        …
//
// p is the tree's program, and h a heap that shares its strings.
func (t *Tree) Print(p *program.Program, h *heap.Heap) string {
	out := printer{program: p, heap: h}
	fmt.Fprintf(&out.text, "%s:\n", out.procedure(t.Proc))
	if t.Root != nil {
		out.path(t.Root, "  ", "  ")
	}
	return out.text.String()
}

type printer struct {
	program *program.Program
	heap    *heap.Heap
	text    strings.Builder
}

// path writes lines that start with margin, but for the first.
func (p *printer) path(path *Path, first, margin string) {
	line := func(text string) {
		p.text.WriteString(first + text + "\n")
		first = margin
	}
	for i := range path.Steps {
		s := &path.Steps[i]
		if !s.Sure {
			line(p.step(s))
		}
		if s.Else != nil {
			p.path(s.Else, margin+"  else: ", margin+"        ")
		}
	}
	for _, text := range p.leaf(&path.Leaf) {
		line(text)
	}
}

func (p *printer) step(s *Step) string {
	text := fmt.Sprint(s.Op, " ", s.A)
	switch s.Op {
	case IsList:
		return fmt.Sprintf("%s -> %s, %s", text, s.B, s.D)
	case IsWord, IsFunctor:
		return text + " " + p.constant(s.K)
	case Compare, CompareReals:
		return fmt.Sprint(text, " ", s.Cond, " ", raw(Operand{s.B, s.K}))
	case Apart, CanLink:
		return fmt.Sprint(text, ", ", s.B)
	case Room, Tally:
		return fmt.Sprint(s.Op, " ", int64(s.K))
	case Load:
		return fmt.Sprint(s.Op, " ", int64(s.K), " -> ", s.D)
	case Field:
		return fmt.Sprint(text, " at ", int64(s.K), " -> ", s.D)
	case Abs, Unbox, ToReal, RealSqrt:
		return fmt.Sprint(text, " -> ", s.D)
	case Ground:
		return text
	default:
		if class := s.Op.Class(); class == Computation || class == Question {
			return fmt.Sprint(text, ", ", raw(Operand{s.B, s.K}), " -> ", s.D)
		}
		for _, key := range s.Except {
			text += ", not " + p.constant(key)
		}
		return text
	}
}

func (p *printer) leaf(leaf *Leaf) (lines []string) {
	switch leaf.Kind {
	case General:
		return []string{"general try"}
	case Suspend:
		return []string{fmt.Sprintf("suspend on %v", leaf.Waits)}
	case Reduce, Delegate:
	}
	if len(leaf.Block) > 0 {
		lines = append(lines, "write "+p.operands(leaf.Block))
	}
	for _, gate := range leaf.Gates {
		lines = append(lines, fmt.Sprint("suspend the gate @", uint64(gate/heap.WordSize)))
	}
	for _, b := range leaf.Binds {
		lines = append(lines, fmt.Sprint("assign ", b.Writer, " := ", p.operand(b.Value)))
	}
	if leaf.Kind == Delegate {
		for i, args := range leaf.Body {
			g := &leaf.Clause.Body[i]
			name := g.Kernel
			if name == "" {
				name = p.procedure(g.Proc)
			}
			lines = append(lines, "start "+name+" with "+p.operands(args))
		}
		return lines
	}
	if leaf.Spawns {
		lines = append(lines, fmt.Sprint("queue ", raw(Operand{Top, leaf.FirstGoal}), " to ", raw(Operand{Top, leaf.LastGoal})))
	}
	for _, m := range leaf.Moves {
		lines = append(lines, fmt.Sprint(m.To, " = ", p.operand(m.From)))
	}
	if leaf.Tail == NoTail {
		return append(lines, "next goal")
	}
	return append(lines, "go to "+p.procedure(leaf.Tail))
}

func (p *printer) procedure(proc int) string {
	return fmt.Sprint(p.program.Procedure(proc).Name, "/", p.program.Procedure(proc).Arity)
}

func (p *printer) operands(operands []Operand) string {
	texts := make([]string, len(operands))
	for i, o := range operands {
		texts[i] = p.operand(o)
		if i > 0 && (operands[i-1] == Operand{Zero, heap.BoxReal} || operands[i-1] == Operand{Zero, heap.BoxInt}) {
			texts[i] = raw(o)
		}
	}
	return strings.Join(texts, ", ")
}

var pointerNames = map[heap.Word]string{
	heap.TagInt: "link", heap.TagReader: "reader", heap.TagWriter: "writer", heap.TagList: "list", heap.TagStruct: "struct", heap.TagBox: "box",
}

// operand spells a word of a leaf. A pointer into the block has the number of its word there.
func (p *printer) operand(o Operand) string {
	switch o.Slot {
	case Zero:
		return p.constant(o.K)
	case Top:
		return fmt.Sprint(pointerNames[o.K.Tag()], "@", uint64(o.K/heap.WordSize))
	case Instance:
		return "goal " + p.procedure(heap.Header(o.K).Proc())
	default:
		return raw(o)
	}
}

var markNames = map[heap.Word]string{heap.Unassigned: "_", heap.BoxReal: "real", heap.BoxInt: "big", heap.Word(heap.GateHeader | heap.FlagSuspended): "gate"}

func (p *printer) constant(w heap.Word) string {
	switch {
	case w.Tag() != heap.TagMark:
		return p.heap.Brief(w)
	case markNames[w] != "":
		return markNames[w]
	}
	return fmt.Sprint(spelling.Functor(p.heap.Text(w.Name())), "/", w.Arity())
}

// raw spells an operand as the machine has it, where a small integer is eight times its value.
func raw(o Operand) string {
	switch {
	case o.Slot == Zero:
		return fmt.Sprint(int64(o.K))
	case o.K == 0:
		return o.Slot.String()
	}
	return fmt.Sprintf("%s%+d", o.Slot, int64(o.K))
}

var slotNames = map[Slot]string{Scratch: "scratch", Stack: "stack", Instance: "instance", Top: "top", Zero: "0"}

func (s Slot) String() string {
	if name, fixed := slotNames[s]; fixed {
		return name
	}
	return fmt.Sprint("r", uint8(s))
}

var condNames = map[Cond]string{Less: "<", Equal: "=", Greater: ">", AtMost: "=<", AtLeast: ">=", Unequal: "\\="}

func (c Cond) String() string { return condNames[c] }
