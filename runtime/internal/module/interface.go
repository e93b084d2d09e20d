package module

import (
	"fmt"

	"glpc/artefact"
	"glpc/frontend"
	"glpc/internal/memory"
	"glpc/internal/wire"
	"glpc/types"
)

func libraryInterface() *types.Interface { return Library().Interface() }

func parseInterface(file *artefact.File, library func() *types.Interface) (*types.Interface, error) {
	exports := memory.Make[types.Export](len(file.Body.Exports))
	for _, e := range file.Body.Exports {
		exports = append(exports, types.Export{Key: frontend.Key{Name: e.Name, Arity: e.Arity}, Declaration: e.Declaration})
	}
	declared, err := types.ParseInterface(file.Body.Types, exports, library)
	if err != nil {
		return nil, wire.Refuse(wire.RuleInterface, "the interface is not well formed: %v", err)
	}
	return declared, nil
}

func (want Expect) checkExports(declared *types.Interface) error {
	if want.Exports == "" {
		return nil
	}
	expected, err := types.ParseExpected(want.Exports, libraryInterface)
	if err != nil {
		return fmt.Errorf("the expected exports: %w", err)
	}
	if mismatches := declared.Accepts(expected); mismatches != nil {
		return wire.Refuse(wire.RuleInterface, "an export is not as expected: %v", mismatches[0])
	}
	return nil
}
