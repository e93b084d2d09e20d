// Package keeper keeps the one agent of a site: it starts, stops, upgrades, exports and imports it,
// as the page commands. It knows nothing of JavaScript, so its tests need no browser.
package keeper

import (
	"context"
	"runtime/debug"

	"glpc/runtime/loader"
)

// A Browser is what surrounds a keeper.
type Browser interface {
	// Report may be called from any goroutine.
	Report(Report)
	// Place returns the State of a site's node.
	Place(siteID string) string
	// Own returns once no other tab has the place. If it must wait for that, it first says so.
	Own(place string, waiting func())
	// Erase removes all that is stored at a place, whatever state it is in.
	Erase(place string) error
}

type keeper struct {
	browser Browser
	site    Site
	place   string
	// invitation waits until an agent runs.
	invitation string
	// lastKey is that of an agent that should be in the store, or "".
	lastKey string

	life *life // nil while no agent runs
	// module is the stored agent's, once that has been opened.
	module *loader.Module
}

// Keep obeys commands until ctx ends, and then stops the agent.
func Keep(ctx context.Context, browser Browser, commands <-chan Command) {
	k := &keeper{browser: browser}
	defer k.stop()
	for {
		var ended <-chan struct{}
		if k.life != nil {
			ended = k.life.ended
		}
		select {
		case c := <-commands:
			k.obey(c)
		case <-ended:
			k.reportEnd()
		case <-ctx.Done():
			return
		}
	}
}

func (k *keeper) obey(c Command) {
	if isFirst := k.place == ""; isFirst != (c.Op == "start") {
		k.log(`the command "start" comes first, and only once, so "` + c.Op + `" is dropped`)
		return
	}
	switch c.Op {
	case "start":
		k.start(c)
	case "request":
		k.life.request(c.Text)
	case "wake":
		k.life.wake()
	case "upgrade":
		k.upgrade()
	case "export":
		k.export(c.Move)
	case "import":
		k.importFile(c.File)
	case "resume":
		k.resume()
	case "erase":
		k.erase()
	default:
		k.log(`there is no command "` + c.Op + `"`)
	}
}

// ownMemory is what the host needs besides its agent's share.
const ownMemory = 48 << 20

func (k *keeper) start(c Command) {
	k.site, k.place, k.invitation, k.lastKey = c.Site, k.browser.Place(c.Site.ID), c.Invitation, c.LastKey
	debug.SetMemoryLimit(k.site.maxMemory() + ownMemory) // WebAssembly never gives memory back, so garbage must not pile up
	k.browser.Own(k.place, func() {
		k.stopped(Elsewhere, "This app is open in another tab or window. Close that one, and it will go on here.")
	})
	k.run()
}

func (k *keeper) erase() {
	k.stop()
	if err := k.browser.Erase(k.place); err != nil {
		k.refuse("erase", "The app's data cannot be erased", err)
	} else {
		k.lastKey, k.module = "", nil
	}
	k.run()
}
