// Package artefact reads and writes signed programs and the keys that sign them.
// It speaks code format 2 with instruction set glp-isa-1, and nothing else.
//
// An artefact is a [Body] and then a [Certificate]:
//
//	"GLPW", format, instruction set, name, types, exports, symbols, code
//	signer, source identity, compiled identity, signature
//
// The compiled identity is the SHA-256 of the body's bytes. The signature covers
// both identities, so it ties that code to the source that the signer compiled.
// [Decode] splits the sections, and [File.Verify] hashes the body again and checks
// the signature. That says who made the bytes, and not that they are sound:
// [glpc/runtime/loader] checks the code.
//
// Each value has exactly one encoding, because these bytes are hashed and
// signed. They may come from strangers, so no input makes a decoder panic,
// recurse, or spend more than linear time and memory. A decoder's error is an
// [*Error], which names the rule that the bytes break.
//
// Encoders trust their caller: strings are UTF-8, and every length and index is
// below 2³⁰.
package artefact
