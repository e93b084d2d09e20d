// Package artefact reads and writes GLP's byte formats: terms, messages,
// instructions, keys and signed programs. It speaks code format 2 with
// instruction set glp-isa-1, and nothing else.
//
// Each value has exactly one encoding, because these bytes are hashed and
// signed. They may come from strangers, so no input makes a decoder panic,
// recurse, or spend more than linear time and memory. A decoder's error is an
// [*Error], which names the rule that the bytes break.
//
// Encoders trust their caller: strings are UTF-8, a structure has an argument,
// and every length and index is below 2³⁰.
//
// Code is a way of writing clauses down. [Body.Procedures] reads it back into
// them, which is also the check that it is well formed.
package artefact
