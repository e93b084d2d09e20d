package isa

import "fmt"

// Name is what an artefact calls this instruction set.
const Name = "glp-isa-1"

// An Opcode is the byte that opens an instruction.
type Opcode uint8

// The instructions of glp-isa-1.
const (
	OpClauseTry      Opcode = 0x01
	OpClauseNext     Opcode = 0x02
	OpNoMoreClauses  Opcode = 0x03
	OpCommit         Opcode = 0x04
	OpProceed        Opcode = 0x05
	OpHalt           Opcode = 0x06
	OpNop            Opcode = 0x07
	OpHeadConstant   Opcode = 0x10
	OpHeadNil        Opcode = 0x11
	OpHeadStructure  Opcode = 0x12
	OpHeadList       Opcode = 0x13
	OpHeadVariable   Opcode = 0x14
	OpGetVariable    Opcode = 0x15
	OpGetValue       Opcode = 0x16
	OpUnifyVariable  Opcode = 0x20
	OpUnifyConstant  Opcode = 0x21
	OpUnifyVoid      Opcode = 0x22
	OpUnifyStructure Opcode = 0x23
	OpPush           Opcode = 0x24
	OpPop            Opcode = 0x25
	OpPutVariable    Opcode = 0x30
	OpPutConstant    Opcode = 0x31
	OpPutNil         Opcode = 0x32
	OpPutList        Opcode = 0x33
	OpPutStructure   Opcode = 0x34
	OpSetVariable    Opcode = 0x35
	OpSetConstant    Opcode = 0x36
	OpAllocate       Opcode = 0x37
	OpDeallocate     Opcode = 0x38
	OpPutBoundConst  Opcode = 0x39
	OpPutBoundNil    Opcode = 0x3A
	OpGuard          Opcode = 0x40
	OpGround         Opcode = 0x41
	OpKnown          Opcode = 0x42
	OpUnknown        Opcode = 0x43
	OpNoReaders      Opcode = 0x44
	OpGroundEqual    Opcode = 0x45
	OpOtherwise      Opcode = 0x46
	OpSpawn          Opcode = 0x50
	OpRequeue        Opcode = 0x51
)

// An operand stands for one field of [Instruction].
type operand uint8

const (
	polarityOperand operand = iota
	negatedOperand
	constantOperand
	functorOperand
	registerOperand
	otherOperand
	slotOperand
	arityOperand
	symbolOperand
	countOperand
)

// The rows of operands that several opcodes share.
var (
	takesSlot         = []operand{slotOperand}
	takesCount        = []operand{countOperand}
	takesRegister     = []operand{registerOperand}
	takesConstant     = []operand{constantOperand}
	takesVariable     = []operand{polarityOperand, registerOperand}
	takesConstantAt   = []operand{constantOperand, slotOperand}
	takesVariableAt   = []operand{polarityOperand, registerOperand, slotOperand}
	takesStructureAt  = []operand{functorOperand, arityOperand, slotOperand}
	takesTestedReader = []operand{registerOperand, negatedOperand}
	takesCall         = []operand{symbolOperand, arityOperand}
)

// opcodes drives the encoder, the decoder and the disassembler alike.
// An opcode with no name is not assigned.
var opcodes = [256]struct {
	name     string
	operands []operand
}{
	OpClauseTry:      {"clause_try", nil},
	OpClauseNext:     {"clause_next", takesCount},
	OpNoMoreClauses:  {"no_more_clauses", nil},
	OpCommit:         {"commit", nil},
	OpProceed:        {"proceed", nil},
	OpHalt:           {"halt", nil},
	OpNop:            {"nop", nil},
	OpHeadConstant:   {"head_constant", takesConstantAt},
	OpHeadNil:        {"head_nil", takesSlot},
	OpHeadStructure:  {"head_structure", takesStructureAt},
	OpHeadList:       {"head_list", takesSlot},
	OpHeadVariable:   {"head_variable", takesVariable},
	OpGetVariable:    {"get_variable", takesVariableAt},
	OpGetValue:       {"get_value", takesVariableAt},
	OpUnifyVariable:  {"unify_variable", takesVariable},
	OpUnifyConstant:  {"unify_constant", takesConstant},
	OpUnifyVoid:      {"unify_void", takesCount},
	OpUnifyStructure: {"unify_structure", []operand{functorOperand, arityOperand}},
	OpPush:           {"push", takesRegister},
	OpPop:            {"pop", takesRegister},
	OpPutVariable:    {"put_variable", takesVariableAt},
	OpPutConstant:    {"put_constant", takesConstantAt},
	OpPutNil:         {"put_nil", takesSlot},
	OpPutList:        {"put_list", takesSlot},
	OpPutStructure:   {"put_structure", takesStructureAt},
	OpSetVariable:    {"set_variable", takesVariable},
	OpSetConstant:    {"set_constant", takesConstant},
	OpAllocate:       {"allocate", takesCount},
	OpDeallocate:     {"deallocate", nil},
	OpPutBoundConst:  {"put_bound_const", takesConstantAt},
	OpPutBoundNil:    {"put_bound_nil", takesSlot},
	OpGuard:          {"guard", []operand{symbolOperand, arityOperand, negatedOperand}},
	OpGround:         {"ground", takesTestedReader},
	OpKnown:          {"known", takesTestedReader},
	OpUnknown:        {"unknown", takesRegister},
	OpNoReaders:      {"no_readers", takesTestedReader},
	OpGroundEqual:    {"ground_equal", []operand{registerOperand, otherOperand, negatedOperand}},
	OpOtherwise:      {"otherwise", nil},
	OpSpawn:          {"spawn", takesCall},
	OpRequeue:        {"requeue", takesCall},
}

func (op Opcode) assigned() bool { return opcodes[op].name != "" }

// String returns op's mnemonic, or its byte in hex if it has none.
func (op Opcode) String() string {
	if !op.assigned() {
		return fmt.Sprintf("0x%02x", uint8(op))
	}
	return opcodes[op].name
}
