// Package linker turns the modules of a program into one flat program, and
// names that program by the hash of its canonical print.
//
// A program is a file, or a directory with a self.glp. A module sees itself;
// then, for each directory up to the top, its self.glp and what is exposed
// there; then the root library, which is embedded here; then what is exposed of the
// standard library, which is too; then the builtin
// guards, the kernels and the built-in types. It reaches a neighbour's exports
// with #.
//
// [Link] has four phases, and each reports all that it finds:
//
//  1. Discovery takes the files, parses them in parallel, and chains their scopes.
//  2. Resolution finds what each name means, in side tables.
//  3. Checking applies the rules for clauses, and then the types.
//  4. Flattening keeps what the entry points reach, gives each procedure a name
//     that has its module's path, and prints the result in a fixed order.
//
// No phase changes a syntax tree, so all programs share the one parsed library.
// Phases 2 and 3 take one module at a time, and write only to that module, so an
// [Analysis] can run them for just the file that an editor shows.
package linker

// Where each phase is:
//
//  1. discover.go, take.go, module.go, expose.go, std.go, boot.go and goaltypes.go. Only
//     tree.go and source.go open files.
//  2. resolve.go and remote.go.
//  3. check.go.
//  4. prune.go, flatten.go, typenames.go and print.go.
//
// The files named vglp*.go add vGLP to each phase, and vglp.go says how.
