//go:build unix

#include "textflag.h"

// Under ABI0 every register but BP is the callee's, and the wrapper that the
// compiler makes puts back R14 and X15. Having a frame makes the assembler save
// BP. Native code uses two more words of the stack, for return addresses, which
// the guard below every frame covers; direct calls have their own. Signals run on a stack of their own, and
// find their goroutine through thread-local storage, not R14.
TEXT ·call(SB), 0, $16-40
	MOVQ enter+0(FP), AX
	MOVQ start+8(FP), CX
	MOVQ r+16(FP), R13
	MOVQ words+24(FP), R15
	CALL AX
	MOVQ DX, exit+32(FP)
	RET
