package agent

import (
	"fmt"
	"slices"

	"glpc/runtime/internal/seam"
)

var causes = map[seam.Cause]string{
	seam.PeerStartedAfresh: "%s has restarted without its state",
	seam.KeyUsedElsewhere:  "%s has since met this agent's key running without this state",
	seam.OldCopy:           "%s and this agent remember different pasts, so one of them is running on an old copy of its state",
}

// part drops the links with a peer whose history is no longer the one that they were made in.
func (a *Agent) part(p seam.Peer, meeting *seam.Meeting) {
	before := a.OpenLinks()
	a.dropKept(p)
	for l := range a.links.all {
		wasParty := len(l.parties) > 0
		l.parties = slices.DeleteFunc(l.parties, func(party party) bool { return party.peer == p })
		if l.name.Agent == p || wasParty && len(l.parties) == 0 && len(l.claims) == 0 {
			a.close(l)
		}
	}
	a.spent.forget(p)
	cause := seam.PeerStartedAfresh
	if meeting != nil {
		cause = meeting.Cause
	}
	a.logf("%s; links dropped: %d", fmt.Sprintf(causes[cause], a.spell(p)), before-a.OpenLinks())
}

const (
	// listedLosses is how many lost messages get a line each, and lossWidth how long that may be.
	listedLosses = 20
	lossWidth    = 400
)

// ReportLost tells the person which of the messages for a peer will never be sent again, so that
// they can say them anew. Requests and acknowledgements say nothing, and are left out.
func (a *Agent) ReportLost(to seam.Peer, payloads [][]byte) {
	lost := 0
	for _, payload := range payloads {
		text, ok := a.MessageText(payload, lossWidth)
		if !ok {
			continue
		}
		lost++
		if lost <= listedLosses {
			a.logf("a message to %s may not have arrived, and is dropped: %s", a.spell(to), text)
		}
	}
	if lost > listedLosses {
		a.logf("%d more messages to %s may not have arrived, and are dropped", lost-listedLosses, a.spell(to))
	}
}
