// Package isa is the portable instruction set, glp-isa-1, and the clauses that
// its instructions stand for.
//
// Code is a way of writing clauses down. The code generator writes each
// [Instruction], and [Read] parses them back into a [Clause], which is also the
// check that they are well formed. The engine sees only the clauses.
package isa
