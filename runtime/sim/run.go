package sim

import (
	"context"
	"errors"
)

// Run runs a plan until nothing can move.
func Run(context.Context, *Plan, Options) (*Result, error) {
	return nil, errors.New("this build has no agents")
}
