package main

import (
	"crypto/ed25519"
	"encoding/json"
	"errors"
	"fmt"
	"regexp"

	"glpc"
	"glpc/artefact"
	"glpc/cmd/glpc/internal/site"
	"glpc/linker"
	"glpc/runtime/p2p"
)

// siteApp builds a site's program, and makes each check that would otherwise fail in a visitor's browser.
func (c *cli) siteApp(path string, f *webFlags) (*site.App, error) {
	if err := checkWebRelays(f.relays); err != nil {
		return nil, err
	}
	key, _, err := c.signingKey(f.keyPath)
	if err != nil {
		return nil, err
	}
	src := c.source(path)
	module, program, err := c.openSource(src, key)
	if err != nil {
		return nil, err
	}
	if _, err := glpc.PlanAgent(module, f.goal); errors.Is(err, glpc.ErrNoAgent) {
		return nil, fmt.Errorf("%s has no entry point agent/2: export one, or give a goal, as in -g 'start(_)'", path)
	} else if err != nil {
		return nil, err
	}
	app := &site.App{Name: module.Name(), Artefact: module.Bytes(), Signer: module.Signer().String(), Goal: f.goal, Relays: f.relays}
	if program != nil {
		if app.Declarations, err = declarationsOf(src, module.SourceID()); err != nil {
			return nil, err
		}
	}
	if f.bridge != "" {
		bridge, err := glpc.BuildBridge(glpc.File(f.bridge))
		if err != nil {
			return nil, err
		}
		app.Bridge = bridge.Bytes()
	}
	return app, nil
}

func checkWebRelays(relays []string) error {
	_, anyone, _ := ed25519.GenerateKey(nil) // the system's randomness does not fail
	if _, err := p2p.New(p2p.Config{Key: anyone, Relays: relays}); err != nil {
		return fmt.Errorf("--relay: %w", err)
	}
	webAddress := regexp.MustCompile(`/(ws|wss|webtransport)/`)
	for _, relay := range relays {
		if !webAddress.MatchString(relay) {
			return fmt.Errorf("a browser cannot dial the relay %s; give an address of it that has /webtransport or /ws", relay)
		}
	}
	return nil
}

// declarationsOf returns the Declarations of web/host/host.ts, by which an upgrade checks goals of private procedures.
func declarationsOf(src glpc.Source, built artefact.Hash) ([]byte, error) {
	flat, _ := linker.LinkPrivate(src)
	if flat == nil || flat.SourceID() != built {
		return nil, fmt.Errorf("%s has changed while it was being read", src)
	}
	type export struct {
		Name        string `json:"name"`
		Arity       int    `json:"arity"`
		Declaration string `json:"declaration"`
	}
	declared := struct {
		Types   string   `json:"types"`
		Exports []export `json:"exports"`
	}{Types: flat.Types}
	for _, e := range flat.Exports {
		declared.Exports = append(declared.Exports, export{e.Key.Name, e.Key.Arity, e.Declaration})
	}
	return json.Marshal(declared)
}
