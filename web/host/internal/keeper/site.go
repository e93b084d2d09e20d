package keeper

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"

	"glpc"
	"glpc/frontend"
	"glpc/runtime/loader"
	"glpc/runtime/node"
	"glpc/types"
)

// defaultMemory is low, since a heap that grows is copied, and a snapshot copies it again.
const defaultMemory = 64 << 20

func (s *Site) maxMemory() int64 {
	if s.MaxMemory <= 0 {
		return defaultMemory
	}
	return s.MaxMemory
}

func (s *Site) load() (*loader.Module, error) {
	var want loader.Expect
	if s.Signer != "" {
		key, err := hex.DecodeString(s.Signer)
		if err != nil || len(key) != len(loader.PublicKey{}) {
			return nil, errors.New("the signer that the site names is not 64 hex digits")
		}
		want.Signer = (*loader.PublicKey)(key)
	}
	module, err := loader.Load(s.Artefact, want)
	if err != nil {
		return nil, fmt.Errorf("the loader refuses its program: %w", err)
	}
	return module, nil
}

// plan returns what a new agent starts with.
func (s *Site) plan() (*loader.Module, node.Goal, error) {
	module, err := s.load()
	if err != nil {
		return nil, node.Goal{}, err
	}
	plan, err := glpc.PlanAgent(module, s.Goal)
	if err != nil {
		return nil, node.Goal{}, err
	}
	return module, plan.Goal, nil
}

// upgrade returns what a stored agent needs to take the site's program.
func (s *Site) upgrade() (module *loader.Module, u *node.Upgrade, err error) {
	if module, err = s.load(); err != nil {
		return nil, nil, err
	}
	u = &node.Upgrade{}
	if s.Declarations != "" {
		if u.Declared, err = parseDeclarations(s.Declarations); err != nil {
			return nil, nil, fmt.Errorf("the site's declarations are damaged: %w", err)
		}
	}
	if s.Bridge != nil {
		if u.Bridge, err = loader.Load(s.Bridge, loader.Expect{}); err != nil {
			return nil, nil, fmt.Errorf("the loader refuses the site's bridge: %w", err)
		}
	}
	return module, u, nil
}

func parseDeclarations(text string) (*types.Interface, error) {
	var declared struct {
		Types   string `json:"types"`
		Exports []struct {
			Name        string `json:"name"`
			Arity       int    `json:"arity"`
			Declaration string `json:"declaration"`
		} `json:"exports"`
	}
	if err := json.Unmarshal([]byte(text), &declared); err != nil {
		return nil, err
	}
	exports := make([]types.Export, len(declared.Exports))
	for i, e := range declared.Exports {
		exports[i] = types.Export{Key: frontend.Key{Name: e.Name, Arity: e.Arity}, Declaration: e.Declaration}
	}
	return types.ParseInterface(declared.Types, exports, loader.Library().Interface)
}
