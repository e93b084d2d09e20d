package main

import (
	"context"
	"crypto/ed25519"
	"crypto/sha256"
	"fmt"
	"io"
	"io/fs"
	"math"
	"path"
	"strconv"
	"strings"
	"testing/fstest"

	"glpc"
	"glpc/runtime"
	"glpc/runtime/loader"
	"glpc/web/playground/internal/workbench"
)

var key = ed25519.NewKeyFromSeed([]byte("the same key on either side ...."))

// A script is a directory, and commands to give in it.
type script struct {
	Name  string
	Files map[string][]byte
	Steps [][]string
}

// An outcome is what came of one step.
type outcome struct {
	Status         workbench.Status
	Stdout, Stderr string
	// Artefact and Chart are hashes of their bytes.
	Artefact, Chart string
}

func (o *outcome) show(p workbench.Piece) {
	if p.Style == workbench.Output || p.Style == workbench.Answer {
		o.Stdout += p.Text
	} else {
		o.Stderr += p.Text
	}
}

func hashOf(data []byte) string { return fmt.Sprintf("%x", sha256.Sum256(data)) }

// A directory is where a script is replayed.
type directory struct {
	files fstest.MapFS
	built map[program]*loader.Module // since the files last changed
}

func (s script) replay() ([]outcome, error) {
	d := directory{fstest.MapFS{}, map[program]*loader.Module{}}
	for name, data := range s.Files {
		d.write(name, data)
	}
	outcomes := make([]outcome, len(s.Steps))
	for i, words := range s.Steps {
		if err := d.step(words, &outcomes[i]); err != nil {
			return nil, fmt.Errorf("%s: %s: %w", s.Name, words, err)
		}
	}
	return outcomes, nil
}

func (d directory) write(name string, data []byte) {
	d.files[name] = &fstest.MapFile{Data: data}
	clear(d.built)
}

func (d directory) step(words []string, o *outcome) error {
	switch words[0] {
	case "cp":
		data, err := d.files.ReadFile(words[1])
		d.write(words[2], data)
		return err
	case "repeat": // FILE PREFIX N TEXT SUFFIX
		count, err := strconv.Atoi(words[3])
		d.write(words[1], []byte(words[2]+strings.Repeat(words[4], count)+words[5]+"\n"))
		return err
	}
	c, err := parseCommand(words[1:])
	if err != nil {
		return err
	}
	return d.glpc(c, o)
}

func (d directory) glpc(c *command, o *outcome) error {
	src := glpc.Source{FS: d.files, Path: c.path, Root: c.root, Strict: c.strict, Std: c.std}
	if c.name == "check" {
		o.Stderr = glpc.Check(src).Render(false)
	}
	module, refusal := d.build(c.program, src)
	if refusal != nil {
		o.Status, o.Stderr = workbench.Refused, o.Stderr+refusal.Error()
		return nil
	}
	o.Status, o.Artefact = workbench.Done, hashOf(module.Bytes())
	if c.output != "" {
		d.write(c.output, module.Bytes())
	}
	files, err := fs.Sub(d.files, path.Dir(c.path))
	if err != nil {
		return err
	}
	if c.goal != "" { // a boot clause needs the source
		src = glpc.Source{FS: fstest.MapFS{"built.glpw": {Data: module.Bytes()}}, Path: "built.glpw"}
	}
	execute(c, src, files, o)
	return nil
}

func (d directory) build(p program, src glpc.Source) (*loader.Module, error) {
	if module := d.built[p]; module != nil {
		return module, nil
	}
	module, _, err := glpc.Open(src, key)
	d.built[p] = module
	return module, err
}

func execute(c *command, src glpc.Source, files fs.FS, o *outcome) {
	ctx := context.Background()
	out := workbench.NewTranscript(workbench.Budget{Lines: math.MaxInt, Bytes: math.MaxInt}, o.show)
	options := c.options
	options.Files = files
	simulation := workbench.Simulation{Source: src, Key: key, Goals: c.goal, Options: options}
	switch {
	case c.name == "run":
		o.Status = workbench.Run(ctx, src, c.goal, runtime.Options{
			Key: key, Files: files, IO: surroundings(),
			MaxReductions: options.MaxReductions, MaxMemory: options.MaxMemory, Timeout: options.Timeout, Order: options.Order,
		}, out)
	case c.name == "sim" && c.lastSeed > 0:
		o.Status = simulation.Explore(ctx, c.lastSeed, out)
	case c.name == "sim":
		status, chart := simulation.Run(ctx, out)
		o.Status, o.Chart = status, hashOf([]byte(chart))
	}
}

// surroundings are those of the examples in std#io.
func surroundings() runtime.IO {
	const menu = "tea\njam\n"
	return runtime.IO{
		Arguments: []string{"menu.txt"},
		Input:     strings.NewReader(menu),
		Open:      func(string) (io.ReadCloser, error) { return io.NopCloser(strings.NewReader(menu)), nil },
	}
}
