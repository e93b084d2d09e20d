package keeper

import (
	"bytes"
	"errors"
	"fmt"

	"glpc/runtime/node"
)

// offerUpgrade tells the person if the site's program is not the agent's.
func (k *keeper) offerUpgrade() {
	if bytes.Equal(k.site.Artefact, k.module.Bytes()) {
		return // as on most visits, which need not load it twice
	}
	next, err := k.site.load()
	if err != nil {
		k.refuse("site", "The app goes on as it was, since the site's version cannot be used", err)
		return
	}
	if next.SourceID() == k.module.SourceID() {
		return
	}
	offer := Report{Op: "offer", From: programOf(k.module), To: programOf(next), OtherSigner: next.Signer() != k.module.Signer()}
	offer.Message = "The site has another version of this app. If you upgrade, your data and friends are kept."
	if offer.OtherSigner {
		offer.Message = fmt.Sprintf("The site has another version of this app, with a different signer: %s, where yours has %s. "+
			"It would have all your data, so upgrade only if you trust that signer.", next.Signer(), k.module.Signer())
	}
	k.browser.Report(offer)
}

func (k *keeper) upgrade() {
	const opening = "The app has not been upgraded"
	config, err := k.storedConfig()
	if err == nil {
		config.Module, config.Upgrade, err = k.site.upgrade()
	}
	if err != nil {
		k.refuse("upgrade", opening, err)
		return
	}
	config.Notes[noteUpgraded] = "true"
	k.stop()
	if err = k.launch(config); err == nil {
		k.browser.Report(Report{Op: "upgraded", Message: "The app has been upgraded."})
		return
	}
	k.run()
	refused := Report{Op: "refused", What: "upgrade", Message: k.sentence(opening, err)}
	if refusal, ok := errors.AsType[*node.MisfitError](err); ok {
		refused.Misfits = misfitsOf(refusal)
	}
	k.browser.Report(refused)
}
