package direct

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/tree"
)

// A Function reduces a goal, and all that come of it.
type Function struct {
	Proc int
	// Params has a class for each argument. Results has one for each Out and each Hole, at the same index.
	Params, Results []Class
	Returns         bool

	// Args has a temp for each argument that is passed.
	Args []Temp
	Body *Block
	// Temps is above every temp of the function.
	Temps Temp

	users []*Function
}

// A Temp is a value that one instruction sets. The odd ones are unboxed reals.
type Temp int32

// The temps with a fixed use. All but the first occur only in recipes.
const (
	Zero     Temp = 2 * iota
	instance      // the instance bits of a goal's header
	Top           // where the recipe is written
	returned      // the first of the results of the call

	firstTemp = returned + 2*MaxResults
)

// IsReal reports whether t is an unboxed real.
func (t Temp) IsReal() bool { return t&1 != 0 }

// An Operand is the sum of a temp and a constant.
type Operand struct {
	Temp Temp
	K    heap.Word
}

// A Block is a run of instructions, of which the last is a Jump, Return, Leave or Trap. Blocks
// never join, so a function is a tree, and every loop is a Jump to the start of a function.
type Block struct{ Code []Instruction }

func (b *Block) each(visit func(in *Instruction)) {
	for i := range b.Code {
		visit(&b.Code[i])
		if other := b.Code[i].Else; other != nil {
			other.each(visit)
		}
	}
}

// An Op is what an instruction does.
type Op uint8

// The ops.
const (
	// A test goes to Else unless it meets Cond, or gives up if it has no Else. With Follows, it
	// first replaces an assigned reader in A by its value.
	HasTag       Op = iota // the tag of A is Equal or Unequal to that of B
	IsKnown                // A is not a variable
	HasWord                // the word at the offset A is Equal or Unequal to B
	Compare                // A with B, as signed numbers
	CompareReals           // if it has an Exit, it gives up on NaN

	// These give up unless they hold.
	IsNumber // the real A is not NaN
	HasRoom  // the heap has A bytes below its limit
	MayCall  // the stack has room for a frame
	Spend    // there is fuel for one more reduction, which it takes

	Follow   // replaces an assigned reader in A by its value
	Move     // D = A
	Load     // D = the word at the offset A
	LoadTail // likewise, or a reader if that word is a variable's cell
	// Compute does Step, whose slots SlotA, SlotB and SlotD stand for A, B and D. No
	// operation on reals checks for NaN.
	Compute
	Write   // Operands at the heap's top, which is D, and moves that past them
	Store   // B at the offset A
	Suspend // counts the suspension of a gate, whose age is D
	Wake    // counts its opening

	// Call passes Operands to Callee, and sets Results. Its Exit is for when the callee gives up.
	Call
	Jump   // to Callee, whose results are those of this function
	Return // Operands
	Leave  // gives up
	Trap   // is never reached
)

// The slots of the step of a Compute.
const (
	SlotA tree.Slot = iota
	SlotB
	SlotD
)

// An Instruction is one op, with the fields that the op names.
type Instruction struct {
	Op      Op
	Cond    tree.Cond
	Follows bool
	D       Temp
	A, B    Operand
	Step    *tree.Step

	Operands []Operand
	Results  []Temp
	Callee   *Function

	Else *Block
	Exit *Recipe
}

// Reads calls visit with each temp that the instruction needs, but for those of its Exit.
func (in *Instruction) Reads(visit func(Temp)) {
	visit(in.A.Temp)
	visit(in.B.Temp)
	for _, o := range in.Operands {
		visit(o.Temp)
	}
}
