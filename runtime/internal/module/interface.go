package module

import (
	"fmt"

	"glpc/artefact"
	"glpc/internal/wire"
	"glpc/types"
)

func libraryInterface() *types.Interface { return Library().Interface() }

func parseInterface(file *artefact.File, library func() *types.Interface) (*types.Interface, error) {
	exports := make([]types.DeclaredExport, len(file.Exports))
	for i, e := range file.Exports {
		exports[i] = types.DeclaredExport{Name: e.Name, Arity: e.Arity, Text: e.Declaration}
	}
	declared, err := types.ParseInterface(file.Types, exports, library)
	if err != nil {
		return nil, wire.Refuse(artefact.RuleInterface, "the interface is not well formed: %v", err)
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
		return wire.Refuse(artefact.RuleInterface, "an export is not as expected: %v", mismatches[0])
	}
	return nil
}
