package main

import (
	"crypto/ed25519"
	"fmt"

	"glpc"
	"glpc/runtime/loader"
	"glpc/runtime/node"
)

// openUpgrade reads the new program of an upgrade, and its bridge unless that is "".
func (c *cli) openUpgrade(path, bridge string, key ed25519.PrivateKey) (*loader.Module, *node.Upgrade, error) {
	module, program, err := c.openSource(c.source(path), key)
	if err != nil {
		return nil, nil, err
	}
	upgrade := &node.Upgrade{}
	if program == nil {
		c.Notef("note: an artefact declares only its entry points, so goals of its private procedures are not checked")
	} else if upgrade.Declared, err = program.Declarations(); err != nil {
		return nil, nil, fmt.Errorf("reading the declarations of %s: %w", path, err)
	}
	if bridge != "" {
		upgrade.Bridge, err = glpc.BuildBridge(glpc.File(bridge))
	}
	return module, upgrade, err
}

func describeUpgrade(done *node.Upgraded) string {
	return fmt.Sprintf("live goals: %d, failed goals to try again: %d", done.Goals, done.Retried)
}

// reportMisfits names every goal that keeps an upgrade from being made. The bridge is to follow.
func (c *cli) reportMisfits(refusal *node.MisfitError) {
	c.Alertf("glpc", "%v", refusal)
	for _, m := range refusal.Misfits {
		c.Notef("  %s: %s", m.Procedure, m.Goal)
		c.Notef("    %s", m.Reason)
	}
	c.Notef("Give --bridge a file whose heads are these goals, and whose bodies call the new program. This is one to start from:")
}
