package asm

import (
	"fmt"
	"strings"
	"testing"

	"golang.org/x/arch/x86/x86asm"
)

func disassemble(t *testing.T, code []byte) string {
	t.Helper()
	var lines []string
	for pc := 0; pc < len(code); {
		in, err := x86asm.Decode(code[pc:], 64)
		if err != nil {
			t.Fatalf("% x: %v", code, err)
		}
		lines = append(lines, x86asm.IntelSyntax(in, uint64(0x1000+pc), nil))
		pc += in.Len
	}
	return strings.Join(lines, "; ")
}

func TestInstructions(t *testing.T) {
	for want, emit := range map[string]func(a *Assembler){
		"mov edx, r9d":                 func(a *Assembler) { a.Load32(RDX, R9) },
		"mov qword ptr [r13], r8":      func(a *Assembler) { a.Store(At(R13, 0), R8) },
		"mov r9, -0x2":                 func(a *Assembler) { a.LoadImm(R9, -2) },
		"mov r10, 0x100000000":         func(a *Assembler) { a.LoadImm(R10, 1<<32) },
		"mov qword ptr [rsp+0x8], 0x7": func(a *Assembler) { a.StoreImm(At(RSP, 8), 7) },
		"lea rax, ptr [r12-0x3]":       func(a *Assembler) { a.Lea(RAX, At(R12, -3)) },
		"add rbx, r8; or rbx, r8; and rbx, r8; sub rbx, r8; xor rbx, r8; cmp rbx, r8": func(a *Assembler) {
			for _, op := range []Op{Add, Or, And, Sub, Xor, Cmp} {
				a.Op(op, RBX, R8)
			}
		},
		"sub rbp, 0x1; cmp r11, 0x80":                             func(a *Assembler) { a.OpImm(Sub, RBP, 1); a.OpImm(Cmp, R11, 128) },
		"cmp byte ptr [r15+rdx], 0x57":                            func(a *Assembler) { a.CmpByte(Indexed(R15, RDX, 0), 0x57) },
		"test qword ptr [rsp], rax":                               func(a *Assembler) { a.Test(At(RSP, 0), RAX) },
		"test al, 0x7; test sil, 0x7; test r9b, 0x7":              func(a *Assembler) { a.TestByte(RAX, 7); a.TestByte(RSI, 7); a.TestByte(R9, 7) },
		"shl rax, 0x3; shr r8, 0x3; sar rdi, 0x3f":                func(a *Assembler) { a.Shift(Left, RAX, 3); a.Shift(Right, R8, 3); a.Shift(SignedRight, RDI, 63) },
		"imul rax, r9; imul r8, rax, 0x8":                         func(a *Assembler) { a.Mul(RAX, R9); a.MulImm(R8, RAX, 8) },
		"prefetcht0 zmmword ptr [r15+rax]":                        func(a *Assembler) { a.Prefetch(Indexed(R15, RAX, 0)) },
		"mul r9":                                                  func(a *Assembler) { a.MulWide(R9) },
		"cqo; idiv rcx; neg r10":                                  func(a *Assembler) { a.Divide(RCX); a.Negate(R10) },
		"div ecx; add qword ptr [rcx], r8":                        func(a *Assembler) { a.Divide32(RCX); a.OpTo(Add, At(RCX, 0), R8) },
		"movaps xmm15, xmm2; xorps xmm9, xmm9; mulsd xmm8, xmm14": func(a *Assembler) { a.MoveReal(15, 2); a.ClearReal(9); a.Real(Mulsd, 8, 14) },
		"cmovs rax, r12":                                          func(a *Assembler) { a.LoadIf(Negative, RAX, R12) },
		"jmp qword ptr [rax+8*rdx]; ret":                          func(a *Assembler) { a.JumpTo(Element(RAX, RDX, 0)); a.Return() },
		"ret; int3; int3; int3":                                   func(a *Assembler) { a.Return(); a.Align(4) },
		"movq xmm1, r8; movq rbx, xmm0":                           func(a *Assembler) { a.LoadBits(1, R8); a.StoreBits(RBX, 0) },
		"cvtsi2sd xmm0, r9; ucomisd xmm0, xmm1":                   func(a *Assembler) { a.Convert(0, R9); a.CompareReals(0, 1) },
		"addsd xmm0, xmm1; subsd xmm0, xmm1; mulsd xmm0, xmm1; divsd xmm0, xmm1; sqrtsd xmm0, xmm1": func(a *Assembler) {
			for _, op := range []RealOp{Addsd, Subsd, Mulsd, Divsd, Sqrtsd} {
				a.Real(op, 0, 1)
			}
		},
		"jnz 0x100b; call 0x1000; jmp 0x1000": func(a *Assembler) {
			start, end := a.Mark(), new(Label)
			a.JumpIf(Equal.Not(), end)
			a.Call(start)
			a.Bind(end)
			a.Jump(start)
		},
	} {
		var a Assembler
		if emit(&a); disassemble(t, a.Code) != want {
			t.Errorf("got %s, want %s", disassemble(t, a.Code), want)
		}
	}
}

// The encoding has special cases for several registers, and for each size of displacement.
func TestEveryAddress(t *testing.T) {
	for n := range 16 * 16 * 16 {
		to, base, index := Reg(n&15), Reg(n>>4&15), Reg(n>>8)
		for _, disp := range []int32{0, -128, 127, 128, -129} {
			m, want := Element(base, index, disp), x86asm.Mem{Base: x86asm.RAX + x86asm.Reg(base), Index: x86asm.RAX + x86asm.Reg(index), Scale: 8}
			if index == RSP {
				m, want.Index = At(base, disp), 0
			}
			var a Assembler
			a.Load(to, m)
			in, err := x86asm.Decode(a.Code, 64)
			got, _ := in.Args[1].(x86asm.Mem)
			if err != nil || in.Len != len(a.Code) || in.Op != x86asm.MOV || in.Args[0] != x86asm.RAX+x86asm.Reg(to) ||
				got.Base != want.Base || got.Index != want.Index || int32(got.Disp) != disp || m.Indexed && got.Scale != want.Scale {
				t.Fatalf("loading register %d from %+v gives %v, %v", to, m, in, err)
			}
		}
	}
}

func TestBindingAgainPatchesEarlierCode(t *testing.T) {
	var first Assembler
	l := first.Mark()
	first.Jump(l)
	second := Assembler{Origin: 64}
	second.Bind(l)
	if got := fmt.Sprint(second.Patches); got != "[{1 59}]" {
		t.Errorf("the patches are %s", got)
	}
}
