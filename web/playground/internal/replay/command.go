package main

import (
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/pflag"

	"glpc/runtime"
	"glpc/runtime/sim"
)

// A program is all that decides an artefact, beside the files.
type program struct {
	path, root  string
	strict, std bool
}

// A command is a line of glpc, with the flags that the scripts use. Any other is an error.
type command struct {
	program
	name, goal, output string
	lastSeed           uint64
	options            sim.Options
}

func parseCommand(words []string) (*command, error) {
	c := &command{name: words[0]}
	flags := pflag.NewFlagSet(c.name, pflag.ContinueOnError)
	flags.StringVarP(&c.goal, "goal", "g", "", "")
	flags.StringVarP(&c.output, "output", "o", "", "")
	flags.StringVar(&c.root, "root", "", "")
	flags.BoolVar(&c.strict, "strict", false, "")
	flags.Uint64Var(&c.options.Seed, "seed", 0, "")
	flags.BoolVar(&c.options.AuthoriseLinks, "authorise-links", false, "")
	flags.Int64Var(&c.options.MaxReductions, "max-reductions", 0, "")
	flags.DurationVar(&c.options.Timeout, "timeout", 0, "")
	flags.Func("max-memory", "", c.setMemory)
	flags.Func("order", "", c.setOrder)
	flags.Func("partition", "", c.addPartition)
	// These two are replay's own.
	flags.BoolVar(&c.std, "std", false, "link all of the standard library")
	flags.Uint64Var(&c.lastSeed, "last-seed", 0, "explore the seeds up to this")
	if err := flags.Parse(words[1:]); err != nil {
		return nil, err
	}
	if flags.NArg() != 1 {
		return nil, errors.New("replay takes one program")
	}
	c.path = flags.Arg(0)
	return c, nil
}

func (c *command) setMemory(text string) error {
	mebibytes, err := strconv.ParseInt(strings.TrimSuffix(text, "MiB"), 10, 64)
	c.options.MaxMemory = mebibytes << 20
	return err
}

func (c *command) setOrder(text string) error {
	order, ok := map[string]runtime.Order{"auto": runtime.AutoOrder, "tail": runtime.TailOrder, "fifo": runtime.FIFOOrder}[text]
	if !ok {
		return fmt.Errorf("there is no order %q", text)
	}
	c.options.Order = order
	return nil
}

var partition = regexp.MustCompile(`^(\S+) from (\S+) to (\S+)$`)

func (c *command) addPartition(text string) error {
	parts := partition.FindStringSubmatch(text)
	if parts == nil {
		return errors.New("it must be like 'ann,bo/cy from 1s to 5s'")
	}
	from, errFrom := time.ParseDuration(parts[2])
	until, errUntil := time.ParseDuration(parts[3])
	p := sim.Partition{From: from, Until: until}
	for group := range strings.SplitSeq(parts[1], "/") {
		p.Groups = append(p.Groups, strings.Split(group, ","))
	}
	c.options.Partitions = append(c.options.Partitions, p)
	return errors.Join(errFrom, errUntil)
}
