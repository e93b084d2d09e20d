// Package codegen compiles a flat program to the portable instructions that an
// artefact holds.
//
// [Generate] first numbers the symbols: the procedures in their order, and then
// the kernels and guards that they name. It then writes each clause in one pass:
//
//	clause_try
//	the head, an argument at a time, matching each structure depth first
//	each guard: its arguments and a guard instruction, or an instruction of its own
//	commit
//	each goal: its arguments and spawn, or requeue for a last goal that is compiled
//
// Each variable pair has a register, and each nested structure a temporary.
//
// The scheme is fixed to the byte, because a program's compiled identity is the
// hash of its code: nothing here optimises, and equal programs give equal
// bytes. Speed is the business of the engine, which reads the code back into
// clauses and translates those.
package codegen
