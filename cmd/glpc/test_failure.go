package main

import (
	"fmt"
	"regexp"
	"strings"

	"glpc/cmd/glpc/internal/suite"
	"glpc/internal/report"
	"glpc/runtime"
)

// testFailure says why a test of file did not pass.
func testFailure(file string, t *suite.Test, o *suite.Outcome) string {
	var b strings.Builder
	say := func(format string, args ...any) { fmt.Fprintf(&b, format+"\n", args...) }
	if o.Agents {
		say("%s:%d: with seed %d, %s", file, t.Line, o.Seed, verdict(o))
	} else {
		say("%s:%d: %s", file, t.Line, verdict(o))
	}
	for _, f := range o.Faults {
		goal := f.Goal
		if f.Agent != "" {
			goal = "at " + f.Agent + ": " + goal
		}
		outcome, why := report.DescribeFault(f.Fault)
		say("%s: %s", outcome, goal)
		if why != "" {
			say("  %s", why)
		}
	}
	if hidden := o.Result.Faults - len(o.Faults); hidden > 0 {
		say("... and %d more failed or aborted", hidden)
	}
	for _, given := range o.Unfinished {
		say("answers taken: %s", given)
	}
	waiting := o.Result.Waiting[:min(len(o.Result.Waiting), report.MaxShownWaiting)]
	for _, goal := range waiting {
		say("suspended: %s", goal.Goal)
		for _, wait := range goal.Waits {
			say("  %s", report.DescribeWait(wait))
		}
	}
	if hidden := o.Result.Left - len(waiting); hidden > 0 {
		say("... and %d more left", hidden)
	}
	if o.WrongOutput || len(o.Got) > 0 {
		b.WriteString("got:\n" + indented(strings.Join(o.Got, "\n")))
		if o.Omitted > 0 {
			say("    ... and %s more", report.Counted(o.Omitted, "line"))
		}
	}
	if o.WrongOutput {
		b.WriteString("want:\n" + indented(strings.Join(o.Want, "\n")))
	}
	if o.Agents {
		say("again: glpc test %s --run %s --seed %d", shellWord(file), shellWord("^"+regexp.QuoteMeta(t.Name)+"$"), o.Seed)
	}
	return b.String()
}

func verdict(o *suite.Outcome) string {
	switch status := o.Result.Status; {
	case !o.WrongStatus && o.Unfinished != nil:
		return "no question takes the person's next answer"
	case !o.WrongStatus:
		return "the output differs"
	case status == runtime.Stopped:
		return o.Result.Cause.Error()
	case status == runtime.Failed:
		return "a goal failed"
	case o.WantStatus == runtime.Failed:
		return "no goal failed, but one should"
	case status == runtime.Suspended:
		return "goals are left suspended"
	case o.Agents:
		return "agents always wait, so their status is never suspended"
	}
	return "no goal is left suspended, but one should be"
}
