package main

import (
	"cmp"
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"glpc/runtime"
)

var (
	engines = map[string]runtime.Engine{"auto": runtime.AutoEngine, "interp": runtime.Interpreter, "native": runtime.NativeEngine}
	orders  = map[string]runtime.Order{"auto": runtime.AutoOrder, "tail": runtime.TailOrder, "fifo": runtime.FIFOOrder}
)

// An engineFlag is the name of an engine, or "" if none was given.
type engineFlag string

func (f *engineFlag) Type() string   { return "ENGINE" }
func (f *engineFlag) String() string { return string(*f) }

func (f *engineFlag) Set(text string) error {
	if _, ok := engines[text]; !ok {
		return errors.New("it must be auto, interp or native")
	}
	*f = engineFlag(text)
	return nil
}

func (f *engineFlag) register(cmd *cobra.Command) {
	cmd.Flags().Var(f, "engine", "run the code on this `ENGINE`: auto, interp or native (default auto)")
}

// runtimeSettings are those of GLPC_DEBUG that the runtime reads itself.
var runtimeSettings = []string{"collect=often", "depth=early", "direct=always", "direct=never", "remember=always", "remember=never"}

// configure sets engine as the flag and GLPC_DEBUG say. The flag wins.
func (f engineFlag) configure(engine *runtime.Engine) error {
	var fallback engineFlag
	for setting := range strings.SplitSeq(os.Getenv("GLPC_DEBUG"), ",") {
		name, isEngine := strings.CutPrefix(setting, "engine=")
		switch {
		case setting == "", slices.Contains(runtimeSettings, setting):
		case !isEngine || fallback.Set(name) != nil:
			return fmt.Errorf("GLPC_DEBUG has %q, but its settings are engine=auto, engine=interp, engine=native, %s", setting, strings.Join(runtimeSettings, ", "))
		}
	}
	*engine = engines[string(cmp.Or(f, fallback, "auto"))]
	return nil
}

type orderValue runtime.Order

func (v *orderValue) Type() string { return "ORDER" }

func (v *orderValue) String() string {
	for name, order := range orders {
		if order == runtime.Order(*v) {
			return name
		}
	}
	return ""
}

func (v *orderValue) Set(text string) error {
	order, ok := orders[text]
	if !ok {
		return errors.New("it must be auto, tail or fifo")
	}
	*v = orderValue(order)
	return nil
}

func orderFlag(cmd *cobra.Command, order *runtime.Order) {
	cmd.Flags().Var((*orderValue)(order), "order", "try goals in this `ORDER`: auto, tail or fifo")
}
