package runtime

import (
	"context"

	"glpc/runtime/internal/engine"
	"glpc/runtime/loader"
)

// RunIn is Run in a pool of the caller's, which keeps the module's trees until release is called.
func RunIn(ctx context.Context, pool *engine.Pool, module *loader.Module, q Query, o Options) (r *Result, release func(), err error) {
	a := o.newAgent(module, pool)
	r, err = o.run(ctx, a, q)
	return r, a.Machine.Close, err
}
