package direct

import (
	"fmt"
	"strings"

	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// Signature spells the classes of f, such as "(int, out) -> int".
func (f *Function) Signature() string {
	var params, results []string
	for i, class := range f.Params {
		params = append(params, class.String())
		if class == Out || class == Hole {
			results = append(results, f.Results[i].String())
		}
	}
	text := "(" + strings.Join(params, ", ") + ")"
	if len(results) > 0 {
		text += " -> " + strings.Join(results, ", ")
	}
	return text
}

// Print returns f as text, for people and for tests. A test's Else is indented under it, unless it
// only gives up. Constants are as the machine has them. name spells a procedure.
func (f *Function) Print(name func(proc int) string) string {
	p := printer{name: name}
	fmt.Fprintf(&p.text, "%s%s, with %s:\n", name(f.Proc), f.Signature(), joined(f.Args))
	p.block(f.Body, "  ")
	return p.text.String()
}

type printer struct {
	name func(proc int) string
	text strings.Builder
}

func (p *printer) block(b *Block, margin string) {
	for i := range b.Code {
		in := &b.Code[i]
		p.text.WriteString(margin + p.instruction(in) + "\n")
		if in.Else != nil && in.Else.Code[0].Op != Leave {
			p.block(in.Else, margin+"  | ")
		}
	}
}

func (p *printer) instruction(in *Instruction) string {
	subject := in.A.String()
	if in.Follows {
		subject = "*" + subject
	}
	switch in.Op {
	case HasTag:
		return fmt.Sprint("tag of ", subject, " ", in.Cond, " ", in.B)
	case IsKnown:
		return subject + " is known"
	case HasWord:
		return fmt.Sprint("[", in.A, "] ", in.Cond, " ", in.B)
	case Compare, CompareReals:
		return fmt.Sprint(subject, " ", in.Cond, " ", in.B)
	case IsNumber:
		return subject + " is a number"
	case Follow:
		return "follow " + subject
	case Move:
		return fmt.Sprint(in.D, " = ", in.A)
	case Load:
		return fmt.Sprint(in.D, " = [", in.A, "]")
	case LoadTail:
		return fmt.Sprint(in.D, " = tail [", in.A, "]")
	case Compute:
		return step(in)
	case Write:
		return fmt.Sprint(in.D, " = write ", joined(in.Operands))
	case Store:
		return fmt.Sprint("[", in.A, "] = ", in.B)
	case Call:
		return strings.TrimPrefix(fmt.Sprint(joined(in.Results), " = call ", p.callee(in)), " = ")
	case Jump:
		return "go to " + p.callee(in)
	case Return:
		return strings.TrimSpace("return " + joined(in.Operands))
	case Suspend:
		return fmt.Sprint(in.D, " = count a gate")
	case Wake, HasRoom, MayCall, Spend, Leave, Trap:
	}
	return map[Op]string{Wake: "count its opening", HasRoom: "heap has room", MayCall: "stack has room", Spend: "reduce", Leave: "give up", Trap: "never"}[in.Op]
}

func step(in *Instruction) string {
	text := fmt.Sprint(in.Step.Op, " ", in.A)
	switch {
	case in.Step.Op == tree.Tally:
		return "tally"
	case in.D == Zero:
		return text
	case in.B.Temp != Zero || in.Step.K != 0:
		text += ", " + Operand{in.B.Temp, in.Step.K}.String()
	}
	return fmt.Sprint(in.D, " = ", text)
}

func (p *printer) callee(in *Instruction) string {
	return fmt.Sprint(p.name(in.Callee.Proc), in.Callee.Signature(), ", with ", joined(in.Operands))
}

func joined[T fmt.Stringer](items []T) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = item.String()
	}
	return strings.Join(texts, ", ")
}

func (t Temp) String() string {
	if t.IsReal() {
		return fmt.Sprint("x", int(t-firstTemp)/2)
	}
	return fmt.Sprint("t", int(t-firstTemp)/2)
}

func (o Operand) String() string {
	switch {
	case o == Operand{K: heap.Unassigned}:
		return "_"
	case o.Temp == Zero:
		return fmt.Sprint(int64(o.K))
	case o.K == 0:
		return o.Temp.String()
	}
	return fmt.Sprintf("%s%+d", o.Temp, int64(o.K))
}
