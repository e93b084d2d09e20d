package keeper

import (
	"errors"
	"maps"

	"glpc/runtime/loader"
	"glpc/runtime/node"
	"glpc/runtime/p2p"
)

// export marks an agent that moves before it gives out the file, so no crash leaves two that can run.
// The state is kept, since the page cannot tell whether the file was saved.
func (k *keeper) export(move bool) {
	const opening = "The app has not been exported"
	config, err := k.storedConfig()
	if err != nil {
		k.refuse("export", opening, err)
		return
	}
	if move {
		k.stop()
		err = node.MarkMoved(k.place, true)
		k.run() // which stops as moved, if all is well
	} else if k.life != nil {
		_ = k.life.agent.Sync() // if it fails, what is stored is still worth having
	}
	var file []byte
	if err == nil {
		delete(config.Notes, noteSeed)
		file, err = node.Export(k.place, config.Key, config.Notes)
	}
	if err != nil {
		k.refuse("export", opening, err)
		return
	}
	name := "agent"
	if k.module != nil {
		name = k.module.Name()
	}
	k.browser.Report(Report{Op: "exported", Name: name + "-" + loader.PublicKeyOf(config.Key).String()[:8] + ".glpa", File: file})
}

func (k *keeper) importFile(file []byte) {
	const opening = "The file has not been imported"
	exported, err := node.ReadExported(file)
	if err != nil {
		k.refuse("import", opening, err)
		return
	}
	notes := map[string]string{}
	maps.Copy(notes, exported.Notes)
	config := k.config(exported.Key, notes)
	k.stop()
	if config.Network, err = p2p.New(p2p.Config{Key: exported.Key}); err == nil {
		err = exported.Import(config, true)
	}
	k.run()
	if err != nil {
		k.refuse("import", opening, err)
	}
}

// resume tries a stopped agent again.
func (k *keeper) resume() {
	if k.life != nil {
		return
	}
	stored, err := node.Peek(k.place)
	if err == nil && stored.Moved {
		err = node.MarkMoved(k.place, false)
	}
	if err != nil && !errors.Is(err, node.ErrNoState) {
		k.reportStop(err)
		return
	}
	k.run()
}
