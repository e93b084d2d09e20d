package agent

import (
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/module"
	"glpc/types"
)

// Module returns the program that the agent runs.
func (a *Agent) Module() *module.Module { return a.root.Module }

// Upgrade moves the program's goals to next, by way of the bridge if that is not nil, and starts
// its failed goals again. Links, questions and apps are no part of the program, and stay.
//
// If any goal has no procedure or does not fit its declaration, Upgrade returns them all. After
// that, or an error, the agent is half changed and must not run.
func (a *Agent) Upgrade(next, bridge *module.Module, declared *types.Interface) (retried int, strays []engine.Stray, err error) {
	upgrade, strays, err := a.Machine.BeginUpgrade(next, bridge)
	if err != nil {
		return 0, nil, err
	}
	a.Misfits(declared, func(call engine.Call, why string) bool {
		strays = append(strays, upgrade.Misfit(call, why))
		return true
	})
	if len(strays) > 0 {
		return 0, strays, nil
	}
	if retried, err = upgrade.RetryFailed(); err != nil {
		return 0, nil, err
	}
	a.Retype(declared)
	return retried, nil, a.Machine.Err()
}
