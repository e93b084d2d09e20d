package keeper

import (
	"errors"
	"maps"

	"glpc/runtime/loader"
	"glpc/runtime/node"
	"glpc/runtime/p2p"
)

func (k *keeper) export(move bool) {
	var file []byte
	config, err := k.storedConfig()
	switch {
	case err != nil:
	case move:
		k.stop()
		file, err = k.exportToMove(config)
		k.run() // which stops as moved, if all is well
	default:
		if k.life != nil {
			_ = k.life.agent.Sync() // if it fails, what is stored is still worth having
		}
		file, err = exportOf(config)
	}
	if err != nil {
		k.refuse("export", "The app has not been exported", err)
		return
	}
	name := "agent"
	if k.module != nil {
		name = k.module.Name()
	}
	k.browser.Report(Report{Op: "exported", Name: name + "-" + loader.PublicKeyOf(config.Key).String()[:8] + ".glpa", File: file})
}

func exportOf(config node.Config) ([]byte, error) {
	delete(config.Notes, noteSeed)
	return node.Export(config.State, config.Key, config.Notes)
}

// exportToMove marks the agent before the file is given out, so no crash leaves two that can run.
// The state is kept, since the page cannot tell whether the file was saved.
func (k *keeper) exportToMove(config node.Config) ([]byte, error) {
	file, err := exportOf(config)
	if err != nil {
		return nil, err
	}
	return file, node.MarkMoved(k.place, true)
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
