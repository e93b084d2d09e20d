package tree

import "glpc/runtime/internal/heap"

// An Op is what a step does. Steps read slots A and B and write slot D.
type Op uint8

// A Class says how a step bears on the way that a goal takes.
type Class uint8

// The classes.
const (
	// A KindTest dereferences A, leaves the result there, and goes to the step's Else if it fails.
	KindTest Class = iota + 1
	// A Comparison goes to the step's Else unless its operands meet Cond.
	Comparison
	// A Check leaves the goal to the general try if it fails.
	Check
	// A Computation sets D. Some are checks as well.
	Computation
	// A Question is a check or a computation that is too much for a back end, which does
	// at most its easy cases and leaves the rest to [Step.Answer].
	Question
	// A Count is the last step of its path, and so is done once for each goal that the leaf takes.
	Count
)

// The ops.
const (
	IsInt     Op = iota // a small integer, and none of Except
	IsAtom              // and none of Except
	IsStruct            // not a list cell, and with none of the functors in Except
	IsList              // and loads its head into B and its tail into D
	IsReal              // a box with the header K, which is that of a real
	IsBigInt            // or of an integer that is not small
	IsBox               // or of anything else
	IsReader            // an unassigned one
	IsWriter            //
	IsKnown             // not a variable
	IsWord              // the constant K
	IsFunctor           // a structure with the header K

	Compare      // the word A with B + K, as signed numbers
	CompareReals // the unboxed reals A and B

	NotWriter // A is not
	Apart     // the reader A and the writer B are of different pairs
	CanLink   // goals wait on at most one of the reader A and the writer B
	Room      // the heap has K bytes below its limit

	Field // the word K bytes past where the structure or box A points
	Load  // K
	Add   // A + (B + K), as small integers; checks for overflow
	Sub   //
	Abs   // of A; likewise

	// These take the 64-bit integers A >> ShiftA and (B >> ShiftB) + K, and wrap.
	// With Tag, they check that the result is small and make it a term.
	WideAdd
	WideSub
	WideMul
	WideDiv // checks that the divisor is positive
	WideMod // likewise

	// These give an unboxed real, and check that it is not NaN.
	Unbox  // the real A
	ToReal // the integer A >> ShiftA
	RealAdd
	RealSub
	RealMul
	RealDiv // checks that the divisor is not zero
	RealSqrt

	Ground    // checks that A is
	TextOrder // of the atoms A and B, as -1, 0 or 1; checks that they are strings
	TermOrder // of A and B in the standard order, likewise; checks that they are ground
	Same      // 1 if A and B are equal, or 0; checks that no variable leaves it open
	Function  // the operator K of the unboxed reals A and B; checks that it has a value, not NaN
	WidePow   // the 64-bit integer A to the power B; checks that B is not negative

	Tally // adds one to the count K of [Registers.Counts]

	opCount = iota
)

var ops = [opCount]struct {
	name  string
	class Class
}{
	IsInt: {"is int", KindTest}, IsAtom: {"is atom", KindTest}, IsStruct: {"is struct", KindTest}, IsList: {"is list", KindTest},
	IsReal: {"is real", KindTest}, IsBigInt: {"is big int", KindTest}, IsBox: {"is box", KindTest},
	IsReader: {"is reader", KindTest}, IsWriter: {"is writer", KindTest}, IsKnown: {"is known", KindTest},
	IsWord: {"is", KindTest}, IsFunctor: {"has functor", KindTest},

	Compare: {"compare", Comparison}, CompareReals: {"compare reals", Comparison},

	NotWriter: {"not writer", Check}, Apart: {"apart", Check}, CanLink: {"can link", Check}, Room: {"room", Check},

	Field: {"field", Computation}, Load: {"load", Computation},
	Add: {"add", Computation}, Sub: {"sub", Computation}, Abs: {"abs", Computation},
	WideAdd: {"wide add", Computation}, WideSub: {"wide sub", Computation}, WideMul: {"wide mul", Computation},
	WideDiv: {"wide div", Computation}, WideMod: {"wide mod", Computation},
	Unbox: {"unbox", Computation}, ToReal: {"to real", Computation}, RealSqrt: {"real sqrt", Computation},
	RealAdd: {"real add", Computation}, RealSub: {"real sub", Computation},
	RealMul: {"real mul", Computation}, RealDiv: {"real div", Computation},

	Ground: {"ground", Question}, TextOrder: {"text order", Question}, Same: {"same", Question},
	TermOrder: {"term order", Question}, Function: {"function", Question}, WidePow: {"wide pow", Question},

	Tally: {"tally", Count},
}

// Ops lists every op.
func Ops() []Op {
	all := make([]Op, opCount)
	for op := range all {
		all[op] = Op(op)
	}
	return all
}

func (op Op) String() string { return ops[op].name }

// Class returns the class of op.
func (op Op) Class() Class { return ops[op].class }

// IsTest reports whether a step with this op has an Else.
func (op Op) IsTest() bool { return op.Class() == KindTest || op.Class() == Comparison }

var kindTags = map[Op]heap.Word{
	IsInt: heap.TagInt, IsAtom: heap.TagAtom, IsList: heap.TagList,
	IsStruct: heap.TagStruct, IsFunctor: heap.TagStruct,
	IsReal: heap.TagBox, IsBigInt: heap.TagBox, IsBox: heap.TagBox,
	IsReader: heap.TagReader, IsWriter: heap.TagWriter,
}

// Tag returns the tag of what passes a test of kind, other than IsKnown and IsWord.
func (op Op) Tag() heap.Word { return kindTags[op] }
