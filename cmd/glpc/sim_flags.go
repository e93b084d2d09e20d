package main

import (
	"errors"
	"path/filepath"
	"regexp"
	"slices"
	"strconv"
	"strings"
	"time"

	"github.com/spf13/cobra"

	"glpc/runtime/sim"
)

type simFlags struct {
	goal, boot, html      string
	engine                engineFlag
	profile               profileFlag
	hasGoal, stats, trace bool
	seeds                 seedsFlag
	options               sim.Options
}

func (f *simFlags) register(cmd *cobra.Command) {
	flags, o := cmd.Flags(), &f.options
	flags.StringVarP(&f.goal, "goal", "g", "", "the `GOALS` to run, each placed with @agent")
	flags.StringVar(&f.boot, "boot", "", "run a directory from the boot clause in `FILE`")
	flags.Uint64Var(&o.Seed, "seed", 0, "pick the order of turns and deliveries from `N`; 0 keeps them in order")
	flags.Var(&f.seeds, "seeds", "run each seed from A to B, on every core, and report the distinct outcomes")
	flags.BoolVar(&o.AuthoriseLinks, "authorise-links", false, "authorise every held link, without a report")
	flags.BoolVar(&o.UncheckedPeers, "unchecked-peers", false, "take messages that do not fit their declared types")
	flags.Var((*partitionFlag)(&o.Partitions), "partition", "keep groups apart for a time, as in 'ann,bo/cy from 1s to 5s' (repeatable)")
	flags.Var((*placeFlag)(&o.Moves), "place", "move an agent, in metres, as in 'ann at 30,40 from 2s' or 'ann nowhere from 3s' (repeatable)")
	plainFlag(cmd, &o.Plain)
	flags.BoolVar(&f.stats, "stats", false, "print counts of messages, open links and work, and the costliest procedures, to stderr")
	f.profile.register(cmd)
	flags.BoolVar(&f.trace, "trace", false, "print each message to stderr")
	flags.StringVar(&f.html, "html", "", "write a message sequence chart to `FILE`")
	flags.Int64Var(&o.MaxReductions, "max-reductions", 0, "stop after `N` reductions in all")
	flags.Var((*sizeFlag)(&o.MaxMemory), "max-memory", "stop if the agents need more memory than this in all, such as 64MiB")
	flags.DurationVar(&o.Timeout, "timeout", 0, "stop after this real `TIME`, such as 60s")
	flags.BoolVar(&o.NoInline, "no-inline", false, "make every := a goal, which gives dGLP's steps exactly")
	f.engine.register(cmd)
	orderFlag(cmd, &f.options.Order)
}

func (f *simFlags) validate(given func(flag string) bool) error {
	f.hasGoal = given("goal")
	switch {
	case f.hasGoal && given("boot"):
		return errors.New("-g and --boot both say what to run, so give only one")
	case given("seeds") && (given("seed") || given("trace") || given("html")):
		return errors.New("--seed, --trace and --html are for one run: use them on a seed that --seeds has reported")
	case given("html") && f.html == "", given("boot") && f.boot == "":
		return errors.New("--html and --boot need the name of a file")
	case f.html != "" && filepath.Clean(f.html) == filepath.Clean(string(f.profile)):
		return errors.New("--html and --profile need a file each")
	}
	if err := validateLimits(given, f.options.MaxReductions, f.options.Timeout); err != nil {
		return err
	}
	return f.engine.configure(&f.options.Engine)
}

// A seedsFlag is a range of seeds.
type seedsFlag struct {
	first, last uint64
	given       bool
}

func (f *seedsFlag) Type() string   { return "A-B" }
func (f *seedsFlag) String() string { return "" }

func (f *seedsFlag) Set(text string) error {
	a, b, _ := strings.Cut(text, "-")
	first, errFirst := strconv.ParseUint(a, 10, 64)
	last, errLast := strconv.ParseUint(b, 10, 64)
	if errFirst != nil || errLast != nil || last < first {
		return errors.New("it must be a range such as 0-99")
	}
	*f = seedsFlag{first, last, true}
	return nil
}

// A partitionFlag collects scripts of the form "GROUP[/GROUP...] [from TIME] to TIME".
type partitionFlag []sim.Partition

func (f *partitionFlag) Type() string   { return "SCRIPT" }
func (f *partitionFlag) String() string { return "" }

func (f *partitionFlag) Set(text string) error {
	wrong := errors.New("it must be like 'ann,bo/cy from 1s to 5s', or 'cy until 500ms'")
	parts := regexp.MustCompile(`^(.+?)(?:\s+from\s+(\S+))?\s+(?:to|until)\s+(\S+)\s*$`).FindStringSubmatch(text)
	if parts == nil {
		return wrong
	}
	var p sim.Partition
	for group := range strings.SplitSeq(parts[1], "/") {
		names := strings.Split(group, ",")
		for i := range names {
			names[i] = strings.TrimSpace(names[i])
		}
		if slices.Contains(names, "") {
			return wrong
		}
		p.Groups = append(p.Groups, names)
	}
	var err error
	if p.From, err = virtualTime(parts[2]); err != nil {
		return err
	}
	if p.Until, err = virtualTime(parts[3]); err != nil {
		return err
	}
	if p.Until <= p.From {
		return errors.New("a partition must heal after it starts")
	}
	*f = append(*f, p)
	return nil
}

// A placeFlag collects scripts of the form "AGENT (at X,Y | nowhere) [from TIME]".
type placeFlag []sim.Move

func (f *placeFlag) Type() string   { return "SCRIPT" }
func (f *placeFlag) String() string { return "" }

func (f *placeFlag) Set(text string) error {
	const number = `([-+]?[0-9]*\.?[0-9]+)`
	form := regexp.MustCompile(`^\s*(.+?)\s+(?:nowhere|at\s+` + number + `\s*,\s*` + number + `)(?:\s+from\s+(\S+))?\s*$`)
	parts := form.FindStringSubmatch(text)
	if parts == nil {
		return errors.New("it must be like 'ann at 30,40 from 2s', in metres, or 'ann nowhere from 3s'")
	}
	at, err := virtualTime(parts[4])
	if err != nil {
		return err
	}
	move := sim.Move{Agent: parts[1], At: at, Nowhere: parts[2] == ""}
	if !move.Nowhere {
		var errX, errY error
		move.X, errX = strconv.ParseFloat(parts[2], 64)
		move.Y, errY = strconv.ParseFloat(parts[3], 64)
		if errX != nil || errY != nil {
			return errors.New("the position is too far away")
		}
	}
	*f = append(*f, move)
	return nil
}

// virtualTime reads a time since the start. A bare number is in milliseconds,
// as in wait/1, and no text at all is the start.
func virtualTime(text string) (time.Duration, error) {
	if strings.Trim(text, "0123456789") == "" {
		text = "0" + text + "ms"
	}
	t, err := time.ParseDuration(text)
	if err != nil || t < 0 || t%time.Millisecond != 0 {
		return 0, errors.New("a time must be whole milliseconds, such as 250ms or 2s")
	}
	return t, nil
}
