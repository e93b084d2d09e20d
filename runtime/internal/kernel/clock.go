package kernel

import (
	"errors"

	"glpc/runtime/internal/general"
	"glpc/runtime/internal/heap"
)

func (k *Kernels) now(args []heap.Word) error { return k.yield(args[0], k.heap.Int(k.machine.Time())) }

var (
	errRealTime   = errors.New("an agent on the real network keeps real time; glpc run and glpc sim let a program set the clock")
	errGuestClock = errors.New("a module that was loaded or received cannot set its host's clock")
)

func (k *Kernels) setClock(args []heap.Word) error {
	to, ok := k.heap.IntOf(args[0])
	switch {
	case k.world.RealTime:
		return errRealTime
	case !k.machine.Caller().IsRoot:
		return errGuestClock
	case !ok || to < -general.ForEver || to > general.ForEver:
		return k.expected("an integer within 2^60 milliseconds of 1970", args[0])
	}
	k.machine.SetTime(to)
	return nil
}
