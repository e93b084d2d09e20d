package isa

import (
	"bufio"
	"encoding/hex"
	"fmt"
	"io"
	"strconv"
	"strings"

	"glpc/internal/spelling"
	"glpc/internal/wire"
)

// String returns in as assembly text, with a symbol as #index.
func (in Instruction) String() string { return in.format(nil) }

// format is String, but with the name of any symbol that the table has.
func (in *Instruction) format(symbols []Symbol) string {
	text := in.Op.String()
	separator := " "
	for _, o := range opcodes[in.Op].operands {
		text += separator + in.formatOperand(o, symbols)
		separator = ", "
	}
	return spelling.Inert(text)
}

func (in *Instruction) formatOperand(o operand, symbols []Symbol) string {
	switch o {
	case polarityOperand:
		return choose(in.Reader, "r", "w")
	case negatedOperand:
		return choose(in.Negated, "1", "0")
	case constantOperand:
		return formatConstant(in.Constant)
	case functorOperand:
		return spelling.String(in.Functor)
	case symbolOperand:
		if in.Symbol < len(symbols) {
			return symbols[in.Symbol].String()
		}
		return "#" + strconv.Itoa(in.Symbol)
	default:
		return strconv.Itoa(*in.number(o))
	}
}

func formatConstant(c wire.Constant) string {
	switch c.Kind {
	case wire.Integer:
		return strconv.FormatInt(c.Int, 10)
	case wire.Real:
		return spelling.Real(c.Real)
	case wire.String:
		return spelling.String(c.Text)
	case wire.Boolean:
		return choose(c.Int != 0, "#true", "#false")
	case wire.Bytes:
		return "#bytes:" + hex.EncodeToString([]byte(c.Text))
	case wire.Module:
		return "#module:" + hex.EncodeToString([]byte(c.Text))
	default:
		return "[]"
	}
}

func choose(condition bool, yes, no string) string {
	if condition {
		return yes
	}
	return no
}

// Disassemble writes a listing of every procedure to w: an instruction a line,
// after its offset in the procedure. The code need not be well formed. If some
// of it does not decode, the listing stops there and the error says why.
func Disassemble(w io.Writer, symbols []Symbol, code []byte) error {
	if err := checkCoverage(symbols, code); err != nil {
		return err
	}
	out := bufio.NewWriter(w)
	var undecoded error
	separator := ""
	for _, s := range symbols {
		if s.Compiled && undecoded == nil {
			fmt.Fprintf(out, "%s%s:\n", separator, s)
			undecoded = list(out, s, symbols, code)
			separator = "\n"
		}
	}
	if err := out.Flush(); err != nil {
		return fmt.Errorf("writing the listing: %w", err)
	}
	return undecoded
}

func list(out *bufio.Writer, s Symbol, symbols []Symbol, code []byte) error {
	d := wire.NewDecoder(s.within(code))
	var nesting indenter
	for in := (Instruction{}); d.Left() > 0; {
		at := d.Pos()
		in.decode(&d)
		if d.Failed() {
			return placed(d.Refusal(), s, at)
		}
		fmt.Fprintf(out, "%6d  %s%s\n", at, strings.Repeat("  ", nesting.level(&in)), in.format(symbols))
	}
	return nil
}

// An indenter sets each instruction of a listing under its clause and its structure.
type indenter struct {
	open []int // for each open structure, the positions yet to fill
}

func (n *indenter) level(in *Instruction) int {
	const deepest = 8 // or a long list would march off the page
	level := min(1+len(n.open), deepest)
	switch in.Op {
	case OpClauseTry, OpCommit, OpNoMoreClauses:
		n.open = n.open[:0]
		return 0
	case OpHeadList:
		n.open = append(n.open, 2)
	case OpHeadStructure, OpUnifyStructure:
		n.open = append(n.open, in.Arity) // what follows its pop fills the outer position
	case OpPutStructure:
		n.fill(1)
		n.open = append(n.open, in.Arity)
	case OpUnifyVariable, OpHeadVariable, OpSetVariable, OpUnifyConstant, OpSetConstant:
		n.fill(1)
	case OpUnifyVoid:
		n.fill(in.Count)
	default:
	}
	for len(n.open) > 0 && n.open[len(n.open)-1] <= 0 {
		n.open = n.open[:len(n.open)-1]
	}
	return level
}

func (n *indenter) fill(positions int) {
	if len(n.open) > 0 {
		n.open[len(n.open)-1] -= positions
	}
}
