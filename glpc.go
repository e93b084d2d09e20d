// Package glpc compiles, verifies and runs Grassroots Logic Programs.
//
// There is one way to execute a program: [Compile] its source, sign it with
// [Program.Build], and [Run] a goal on the module that results. An artefact
// that was built elsewhere enters through [Load].
//
// When a program, an artefact or a goal is refused, the error is a
// [frontend.Diagnostics], which holds every fault that was found.
package glpc

//go:generate go test -run=^TestLibraryArtefactIsCurrent$ . -update

import "glpc/internal/linker"

// A Source says where a program or an artefact is: at Path in FS. [File] and
// [Paths] make one for the operating system's files.
type Source = linker.Source
