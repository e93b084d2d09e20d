// Package wire reads and writes terms, the messages that carry them between
// agents, and the primitive fields of which every byte format is made.
//
// Each value has exactly one encoding, because these bytes are hashed and
// signed. They may come from strangers, so no input makes a decoder panic,
// recurse, or spend more than linear time and memory. A decoder's error is an
// [*Error], which names the rule that the bytes break.
//
// Encoders trust their caller: strings are UTF-8, a structure has an argument,
// and every length and index is below 2³⁰.
package wire
