// Package builtin is the one table of GLP's builtin guards and body kernels:
// what they are called, what a guard's success implies, and what authority
// each needs. The compiler, the loader and the engine all read it.
package builtin

import "strings"

// Authority is a set of things that code may do beyond computing.
// The empty set is pure code.
type Authority uint8

// The kinds of authority.
const (
	Clock Authority = 1 << iota
	Key
	Module
	File
	Output
	Network
	// IO is for std#io, and no guest has it.
	IO

	// Pure code only computes.
	Pure Authority = 0
	// Guest is what an activated module gets unless it is granted more or less.
	Guest = Clock | Key | Module | File
	// Full is the authority of the program that the user started.
	Full = Guest | Output | Network | IO
)

var authorityNames = [...]string{"clock", "key", "module", "file", "output", "network", "io"}

// Covers reports whether a includes all of b.
func (a Authority) Covers(b Authority) bool { return b&^a == 0 }

// Names lists the kinds in a. Pure code has the one name "pure".
func (a Authority) Names() []string {
	if a == Pure {
		return []string{"pure"}
	}
	var names []string
	for bit, name := range authorityNames {
		if a&(1<<bit) != 0 {
			names = append(names, name)
		}
	}
	return names
}

func (a Authority) String() string { return strings.Join(a.Names(), ", ") }
