package node

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"glpc/artefact"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/varint"
	"glpc/runtime/loader"
)

// A join is the last invitation that this agent has presented to an inviter, unless that was refused.
type join struct {
	Inviter  artefact.PublicKey `json:"inviter"`
	Secret   seam.Secret        `json:"secret"`
	Admitted bool               `json:"admitted,omitempty"`
	// These are kept until it is admitted.
	Addresses []byte `json:"addresses,omitempty"`
	Name      string `json:"name,omitempty"`     // that the inviter suggests
	Nickname  string `json:"nickname,omitempty"` // that the person gave

	waiters []chan<- error
}

type outcome struct {
	waiter chan<- error
	err    error
}

var errJoinGivenUp = errors.New("the invitation has been given up")

// Join presents an invitation to its sender, and goes on doing so, over restarts too, until there is
// a verdict or [Node.Forget] is called. The inviter gets the nickname, or if that is "" and it has none, the name
// that it suggests. To join again by the same link is no error.
//
// The verdict is shown as a [Notice]. The channel also gets it, as nil or the reason for the
// refusal, or an error if the node stops first. It need not be read.
func (n *Node) Join(link, nickname string) (<-chan error, error) {
	t, err := readLink(link)
	if err != nil {
		return nil, err
	}
	verdict := make(chan error, 1)
	err = n.durably(func() error {
		j := n.people.joinWith(t.inviter)
		if j == nil || j.Secret != t.secret {
			if err := n.beginJoin(t, nickname); err != nil {
				return err
			}
			j = n.people.joinWith(t.inviter)
		}
		j.waiters = append(j.waiters, verdict)
		if j.Admitted {
			n.settleJoin(j, nil)
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return verdict, nil
}

func (n *Node) beginJoin(t ticket, nickname string) error {
	nickname, err := n.checkNickname(t.inviter, nickname)
	switch {
	case t.inviter == n.self():
		return ErrInvitationOwn
	case err != nil:
		return err
	case !n.hasRoomForFriend():
		return errManyFriends
	}
	return n.do(operation{kind: opJoin, data: []byte(t.link()), text: nickname})
}

func (n *Node) join(link, nickname string) error {
	t, err := readLink(link)
	if err != nil {
		return err
	}
	n.dropJoin(t.inviter, errJoinGivenUp)
	n.people.Joins = append(n.people.Joins, &join{Inviter: t.inviter, Secret: t.secret, Addresses: t.addresses, Name: t.name, Nickname: nickname})
	n.network.Present(peerOf(t.inviter), t.secret, t.addresses)
	return nil
}

func (p *people) joinWith(inviter loader.PublicKey) *join {
	if i := slices.IndexFunc(p.Joins, func(j *join) bool { return j.Inviter == inviter }); i >= 0 {
		return p.Joins[i]
	}
	return nil
}

// settleJoin ends the wait for a verdict.
func (n *Node) settleJoin(j *join, err error) {
	n.network.StopPresenting(peerOf(j.Inviter))
	for _, c := range j.waiters {
		n.people.settled = append(n.people.settled, outcome{c, err})
	}
	j.waiters = nil
}

func (n *Node) dropJoin(inviter loader.PublicKey, why error) {
	if j := n.people.joinWith(inviter); j != nil {
		n.settleJoin(j, why)
		n.people.Joins = slices.DeleteFunc(n.people.Joins, func(other *join) bool { return other == j })
	}
}

// takeRulings journals the verdicts on the invitations that are being presented.
func (n *Node) takeRulings() {
	for _, r := range n.network.Rulings() {
		j := n.people.joinWith(keyOf(r.Inviter))
		if j == nil || j.Admitted || j.Secret != r.Secret {
			continue
		}
		name, err := n.checkNickname(j.Inviter, cmp.Or(j.Nickname, n.people.nicknameOf(j.Inviter), j.Name))
		if err != nil && r.Verdict == seam.Admitted {
			n.remarks = append(n.remarks, fmt.Sprintf("%s gets no nickname: %v", j.Inviter, err))
		}
		_ = n.do(operation{kind: opRuling, peer: r.Inviter, number: int64(r.Verdict), text: name}) // it has been checked
	}
}

func (n *Node) rule(inviter loader.PublicKey, verdict seam.Verdict, nickname string) error {
	j := n.people.joinWith(inviter)
	if j == nil {
		return varint.Malformed("the journal has a verdict on an invitation that was not presented")
	}
	if verdict == seam.Admitted {
		n.settleJoin(j, nil)
		n.befriend(inviter, nickname, j.Addresses)
		*j = join{Inviter: inviter, Secret: j.Secret, Admitted: true}
		n.announce("joined %s, who is now a friend", n.nameAndKey(inviter))
		return nil
	}
	why := ErrInvitationUnknown
	if verdict == seam.Used {
		why = ErrInvitationUsed
	}
	n.dropJoin(inviter, why)
	n.announce("cannot join %s: %v", n.nameAndKey(inviter), why)
	return nil
}

// restorePeople also tells the network what it does not keep in its ledger.
func (n *Node) restorePeople(p people) error {
	if slices.Contains(p.Joins, nil) {
		return varint.Malformed("a join is empty")
	}
	n.people = p
	if len(p.Invitations) > 0 {
		n.network.ExpectBearers()
	}
	for _, j := range p.Joins {
		if !j.Admitted {
			n.network.Present(peerOf(j.Inviter), j.Secret, j.Addresses)
		}
	}
	return nil
}

// tellOutcomes must follow a commit.
func (p *people) tellOutcomes() {
	for _, o := range p.settled {
		o.waiter <- o.err
	}
	p.settled = nil
}

// abandonJoins tells those who wait that this run will bring no verdict.
func (p *people) abandonJoins() {
	for _, o := range p.settled {
		o.waiter <- errStopped
	}
	for _, j := range p.Joins {
		for _, c := range j.waiters {
			c <- errStopped
		}
	}
}
