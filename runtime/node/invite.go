package node

import (
	"cmp"
	"crypto/rand"
	"crypto/subtle"
	"errors"
	"fmt"
	"slices"

	"glpc/artefact"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/varint"
	"glpc/runtime/loader"
)

// The reasons for which an invitation is refused. The errors of [ReadInvitation] and [Node.Join] wrap them.
var (
	ErrInvitationDamaged = errors.New("the invitation is damaged")
	ErrInvitationOwn     = errors.New("the invitation is this agent's own")
	ErrInvitationUsed    = errors.New("the invitation has been used")
	ErrInvitationUnknown = errors.New("the invitation has been withdrawn, or its sender does not know it")
)

// An Invitation admits its bearer once. Whoever has the link can be that bearer.
type Invitation struct {
	// Link is glpc:join# and then capital letters and digits. Anything may be put in place of what precedes the #,
	// and the network's site is, if it has one.
	Link    string
	Inviter loader.PublicKey
	// Name is what the inviter suggests being called, or "".
	Name string
	// Nickname is what the inviter will call the bearer, or "". It is not in the link.
	Nickname string
}

// ReadInvitation finds the link in some text, which may have been wrapped, quoted or put in a sentence.
func ReadInvitation(text string) (Invitation, error) {
	t, err := readLink(text)
	if err != nil {
		return Invitation{}, err
	}
	return Invitation{Link: t.link(), Inviter: t.inviter, Name: t.name}, nil
}

// An invitation is one that this agent has given. It is remembered after it is used or withdrawn, so as to say so.
type invitation struct {
	Secret seam.Secret `json:"secret"`
	// Link is "" once it admits nobody new.
	Link     string `json:"link,omitempty"`
	Name     string `json:"name,omitempty"`
	Nickname string `json:"nickname,omitempty"`
	Used     bool   `json:"used,omitempty"`
	// Bearer used it, and is still a friend.
	Bearer artefact.PublicKey `json:"bearer,omitzero"`
}

const (
	maxUnused = 64
	// maxInvitations counts those that are spent too, of which the oldest are forgotten.
	maxInvitations = 4096
	maxFriends     = 4096
)

var errManyFriends = fmt.Errorf("there are %d friends and invitations already; forget a friend first", maxFriends)

// Invite makes an invitation, which is on disk when it returns. name is what this agent's person suggests
// being called; if it is "", that is the nickname of the agent's own key. nickname, if not "", will be the bearer's.
func (n *Node) Invite(name, nickname string) (made Invitation, err error) {
	err = n.durably(func() (err error) {
		t := ticket{inviter: n.self(), addresses: n.network.Whereabouts(addressRoom)}
		switch {
		case len(n.unusedInvitations()) >= maxUnused:
			return fmt.Errorf("%d invitations have not been used; withdraw one first", maxUnused)
		case !n.hasRoomForFriend():
			return errManyFriends
		case len(t.addresses) == 0:
			return errors.New("the agent has no address to put in an invitation, since no network is up; in a browser, it must first be in touch with a friend who serves as a relay")
		}
		if t.name, err = cleanName(cmp.Or(name, n.people.nicknameOf(t.inviter))); err != nil {
			return err
		}
		if nickname, err = n.checkNickname(loader.PublicKey{}, nickname); err != nil {
			return err
		}
		_, _ = rand.Read(t.secret[:]) // it never fails
		made = Invitation{atSite(n.network.Site(), t.link()), t.inviter, t.name, nickname}
		n.takeEvents() // the ports that the link names are stored with it, for the next run
		return n.do(operation{kind: opInvite, data: []byte(t.link()), text: nickname})
	})
	if err != nil {
		return Invitation{}, err
	}
	return made, nil
}

func (n *Node) hasRoomForFriend() bool {
	promised := len(n.unusedInvitations())
	for _, j := range n.people.Joins {
		if !j.Admitted {
			promised++
		}
	}
	return len(n.agent.Friends())+promised < maxFriends
}

func (n *Node) invite(link, nickname string) error {
	t, err := readLink(link)
	if err != nil {
		return err
	}
	p := &n.people
	if oldest := slices.IndexFunc(p.Invitations, func(inv invitation) bool { return inv.Link == "" }); oldest >= 0 && len(p.Invitations) >= maxInvitations {
		p.Invitations = slices.Delete(p.Invitations, oldest, oldest+1)
	}
	p.Invitations = append(p.Invitations, invitation{Secret: t.secret, Link: link, Name: t.name, Nickname: nickname})
	n.network.ExpectBearers()
	return nil
}

func (n *Node) unusedInvitations() (unused []Invitation) {
	for _, inv := range n.people.Invitations {
		if inv.Link != "" {
			unused = append(unused, Invitation{atSite(n.network.Site(), inv.Link), n.self(), inv.Name, inv.Nickname})
		}
	}
	return unused
}

// invitationWith takes the same time whichever secret it is given.
func (p *people) invitationWith(secret []byte) (found *invitation) {
	for i := range p.Invitations {
		if subtle.ConstantTimeCompare(p.Invitations[i].Secret[:], secret) == 1 {
			found = &p.Invitations[i]
		}
	}
	return found
}

// WithdrawInvitation makes a link that has not been used worthless.
func (n *Node) WithdrawInvitation(link string) error {
	t, err := readLink(link)
	if err != nil {
		return err
	}
	return n.durably(func() error { return n.do(operation{kind: opWithdraw, data: t.secret[:]}) })
}

func (n *Node) withdraw(secret []byte) error {
	switch inv := n.people.invitationWith(secret); {
	case inv == nil:
		return errors.New("the invitation is not one of this agent's")
	case inv.Used:
		return ErrInvitationUsed
	default:
		*inv = invitation{Secret: inv.Secret}
		return nil
	}
}

// answerKnocks judges the bearers who wait. Only one who is let in costs a write.
func (n *Node) answerKnocks() {
	for _, k := range n.network.Knocks() {
		verdict, bearer := seam.Unknown, keyOf(k.Bearer)
		switch inv := n.people.invitationWith(k.Secret[:]); {
		case inv == nil:
		case inv.Link != "":
			name, err := n.checkNickname(bearer, inv.Nickname)
			if err != nil {
				n.remarks = append(n.remarks, fmt.Sprintf("%s gets no nickname: %v", bearer, err))
			}
			_ = n.do(operation{kind: opAdmit, peer: k.Bearer, data: slices.Concat(k.Secret[:], k.Addresses), text: name}) // it has been checked
			verdict = seam.Admitted
		case inv.Used && inv.Bearer == bearer: // it has not heard, or has forgotten
			verdict = seam.Admitted
		case inv.Used:
			verdict = seam.Used
		}
		n.afterCommit = append(n.afterCommit, func() { k.Answer(verdict) })
	}
}

// admit takes the secret, and then the bearer's addresses.
func (n *Node) admit(bearer loader.PublicKey, data []byte, nickname string) error {
	size := min(len(data), len(seam.Secret{}))
	inv := n.people.invitationWith(data[:size])
	if inv == nil {
		return varint.Malformed("the journal admits the bearer of an invitation that was not made")
	}
	*inv = invitation{Secret: inv.Secret, Used: true, Bearer: bearer}
	n.befriend(bearer, nickname, data[size:])
	n.announce("%s has used an invitation, and is now a friend", n.nameAndKey(bearer))
	return nil
}
