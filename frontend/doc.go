// Package frontend reads GLP text and checks what can be checked one clause
// at a time.
//
// [Parse] decodes a file however an editor saved it, splits the tokens at each
// full stop, and parses one item at a time: a grammar gives the structure of an
// item, and operator precedence that of its terms. So a fault costs one item,
// which becomes a [Bad], and the items after it are still read. The tree keeps
// every position and comment.
//
// [CheckClause] applies the rules for guards, and the rule of a single reader
// and a single writer (SRSW): each variable of a clause is written once and read
// once, unless a guard or its type proves it ground. It also unfolds each defined
// guard, by matching the call against the guard's one unit clause. It is told what
// names mean by a [Scope], since scope is the linker's business.
//
// There are two ways back to text. [Format] lays a file out for people, and keeps
// its comments. The String methods of the tree give the canonical print, from
// which a program's source identity is computed.
//
// Every fault is a [Diagnostic]; no input causes a panic.
package frontend
