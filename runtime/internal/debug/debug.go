// Package debug reads GLPC_DEBUG, whose settings are for testing glpc itself. They reach
// every kind of run that way, and are in no public options.
package debug

import (
	"os"
	"slices"
	"strings"
)

// Variable is the name of the environment variable. Its settings have commas between them.
const Variable = "GLPC_DEBUG"

// The settings that the engine heeds.
const (
	// CollectOften runs the collector at almost every step.
	CollectOften = "collect=often"
	// DepthEarly has the order auto go depth first after a few reductions.
	DepthEarly = "depth=early"
	// DirectAlways has native code call goals directly from the first that goes depth first, whether
	// or not that pays, and DirectNever not at all.
	DirectAlways = "direct=always"
	DirectNever  = "direct=never"
	// RememberAlways has the heap keep its progress on the smallest terms, and RememberNever on none.
	RememberAlways = "remember=always"
	RememberNever  = "remember=never"
)

// Has reports whether a setting is on.
func Has(setting string) bool {
	return slices.Contains(strings.Split(os.Getenv(Variable), ","), setting)
}
