package main

import (
	"errors"
	"fmt"
	"path/filepath"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"glpc"
	"glpc/cmd/glpc/internal/keyfile"
	"glpc/cmd/glpc/internal/profile"
	"glpc/runtime"
)

// maxCostliest is how many procedures --stats names.
const maxCostliest = 5

// A profileFlag is the file of --profile, or "".
type profileFlag string

func (f *profileFlag) register(cmd *cobra.Command) {
	cmd.Flags().Var(f, "profile", "write the work of each clause to `FILE`, for go tool pprof")
}

func (f *profileFlag) Type() string   { return "FILE" }
func (f *profileFlag) String() string { return string(*f) }

func (f *profileFlag) Set(path string) error {
	if path == "" {
		return errors.New("it needs the name of a file")
	}
	*f = profileFlag(path)
	return nil
}

// A profiler counts the work of a run, for --profile and --stats.
type profiler struct {
	counts  *runtime.Profile // nil if neither was given
	file    string           // "" without --profile
	path    string           // of the program
	program *glpc.Program    // nil for an artefact
}

// newProfiler refuses a file that cannot be written, so that no run is wasted.
func (c *cli) newProfiler(file profileFlag, stats bool, path string, program *glpc.Program) (*profiler, error) {
	p := &profiler{file: string(file), path: path}
	if p.file != "" || stats {
		p.counts = new(runtime.Profile)
	}
	if p.file == "" {
		return p, nil
	}
	if isSourceOrKeyName(p.file) || strings.EqualFold(filepath.Ext(p.file), ".glpw") {
		return nil, fmt.Errorf("will not write a profile to %s, which is a name for source, an artefact or a key", p.file)
	}
	p.program, c.profiling = program, true
	return p, profile.CheckPath(p.file)
}

// write writes the file, if one was asked for.
func (p *profiler) write(elapsed time.Duration) error {
	if p.file == "" {
		return nil
	}
	copies := ""
	if key, err := keyfile.DefaultPath(); err == nil {
		copies = filepath.Join(filepath.Dir(key), ".sources") // hidden, so that no program around it takes them as modules
	}
	run := profile.Run{Program: p.path, Elapsed: elapsed, Costs: p.counts.Costs(), Place: profile.Places(p.program, copies)}
	return profile.Write(p.file, run.Encode())
}

// showCostliest prints a table under the given heading, unless no goal was tried.
func (c *cli) showCostliest(heading string, p *profiler) {
	procedures := profile.Procedures(p.counts.Costs())
	if len(procedures) == 0 {
		return
	}
	const row = "%14v %12v %14v  %s"
	c.Notef("%s:", heading)
	c.Notef(row, "reductions", "suspensions", "bytes", "procedure")
	for _, p := range procedures[:min(len(procedures), maxCostliest)] {
		c.Notef(row, p.Reductions, p.Suspensions, p.Bytes, p.Name)
	}
}
