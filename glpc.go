// Package glpc compiles, verifies and runs Grassroots Logic Programs.
//
// There is one way to execute a program: [Compile] its source, sign it with
// [Program.Build], and [Run] a goal on the module that results. An artefact
// that was built elsewhere enters through [Load], and [Open] takes either.
//
// When a program, an artefact or a goal is refused, the error is a
// [Diagnostics], which holds every fault that was found.
//
// [PlanGoals] and [PlanBoot] prepare a simulation for [glpc/runtime/sim], and
// [PlanAgent] prepares an agent for [glpc/runtime/node].
package glpc

//go:generate go test -run=^TestLibraryArtefactIsCurrent$ . -update

import "glpc/linker"

// A Source says where a program or an artefact is: at Path in FS. [File] and
// [Paths] make one for the operating system's files. Its fields are:
//
//	FS     fs.FS  // the program and the directories above it; safe for concurrent use
//	Path   string // a file, or a directory with a self.glp
//	Root   string // if set, the top directory, whose self.glp is the root library
//	Boot   string // if set, a boot file to link into a directory
//	Strict bool   // refuse every procedure that has no declaration
//	Tests  bool   // take a directory's test files too
//	Show   func(name string) string // if set, gives a name in FS as the user would type it
type Source = linker.Source
