package report

import (
	"strings"

	"glpc/runtime"
)

// MaxShownWaiting is how many suspended goals say enough, since one mistake can strand millions.
const MaxShownWaiting = 10

// Suspended reports how many goals are left, and what the first of them wait on.
func Suspended(w Writer, waiting []runtime.Waiting, left int) {
	switch left {
	case 0:
		return
	case 1:
		w.Notef("1 goal is still suspended:")
	default:
		w.Notef("%d goals are still suspended:", left)
	}
	waiting = waiting[:min(len(waiting), MaxShownWaiting)]
	hinted := map[string]bool{}
	for _, goal := range waiting {
		w.Notef("  %s", goal.Goal)
		for _, wait := range goal.Waits {
			w.Notef("    %s", DescribeWait(wait))
		}
		if goal.Hint != "" && !hinted[goal.Hint] {
			hinted[goal.Hint] = true
			w.Notef("    help: %s", goal.Hint)
		}
	}
	if hidden := left - len(waiting); hidden > 0 {
		w.Notef("  ... and %d more", hidden)
	}
}

// DescribeWait says what a goal waits on, and who can end the wait.
func DescribeWait(wait runtime.Wait) string {
	text := "waits on " + wait.On
	switch isReader := strings.HasSuffix(wait.On, "?"); {
	case wait.Holder != "":
		return text + ", whose writer is held by " + wait.Holder
	case isReader:
		return text + ", whose writer no goal holds"
	}
	return text
}
