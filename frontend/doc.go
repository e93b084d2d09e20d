// Package frontend reads GLP text and checks what can be checked one clause
// at a time.
//
// [Parse] turns a file into a tree that keeps every position and comment.
// [CheckClause] applies the rules for guards and for single readers and
// writers (SRSW), and unfolds defined guards. It is told what names mean, since
// scope is the linker's business. The String methods of the tree give the
// canonical print, from which a program's source identity is computed.
//
// Every fault is a [Diagnostic]; no input causes a panic. A fault costs one
// item, and the items after it are still read.
package frontend
