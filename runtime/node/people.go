package node

import (
	"bytes"
	"fmt"
	"maps"
	"slices"

	"glpc/artefact"
	"glpc/runtime/internal/seam"
	"glpc/runtime/loader"
)

// People is whom the person knows, and whom they have invited.
type People struct {
	Self loader.PublicKey
	// Contacts is in the order of the keys. It has Self only if that has a nickname.
	Contacts []Contact
	// Invitations has those that have not been used, the oldest first.
	Invitations []Invitation
}

// A Contact is an agent that is trusted by name, has been met or written to, or has a nickname.
type Contact struct {
	Key      loader.PublicKey
	Nickname string
	// Friend is set if the two have met by an invitation, and Joining while its invitation awaits a verdict.
	Friend, Joining bool
	Connected       bool
	// Undelivered counts the messages that it has not confirmed, but for the protocol's own.
	Undelivered int
}

// people is what the node keeps of them. The agent has the friends, since a program may ask for those.
// It is stored as JSON.
type people struct {
	Nicknames   []nickname   `json:"nicknames,omitempty"`
	Invitations []invitation `json:"invitations,omitempty"` // the oldest first
	Joins       []*join      `json:"joins,omitempty"`

	// settled has the outcomes of joins that wait for the journal to reach the disk.
	settled []outcome
}

type nickname struct {
	Key  artefact.PublicKey `json:"key"`
	Name string             `json:"name"`
}

// maxNicknames bounds a list that is searched from end to end.
const maxNicknames = 4096

func peerOf(key loader.PublicKey) seam.Peer { return string(key[:]) }

func keyOf(p seam.Peer) (key loader.PublicKey) {
	copy(key[:], p)
	return key
}

func (n *Node) self() loader.PublicKey { return artefact.PublicKeyOf(n.config.Key) }

// People describes them as they are now. It has only Self once the node has stopped.
func (n *Node) People() People {
	n.mu.Lock()
	defer n.mu.Unlock()
	if n.closed {
		return People{Self: n.self()}
	}
	return n.describePeople()
}

func (n *Node) describePeople() People {
	all := map[loader.PublicKey]*Contact{}
	contact := func(key loader.PublicKey) *Contact {
		if all[key] == nil {
			all[key] = &Contact{Key: key}
		}
		return all[key]
	}
	for _, peer := range n.network.Contacts() {
		c := contact(keyOf(peer.Peer))
		c.Connected, c.Undelivered = peer.Connected, peer.Undelivered
	}
	for _, friend := range n.agent.Friends() {
		contact(keyOf(friend)).Friend = true
	}
	for _, j := range n.people.Joins {
		contact(j.Inviter).Joining = !j.Admitted
	}
	for _, nick := range n.people.Nicknames {
		contact(nick.Key).Nickname = nick.Name
	}
	p := People{Self: n.self(), Invitations: n.unusedInvitations()}
	for _, key := range slices.SortedFunc(maps.Keys(all), func(a, b loader.PublicKey) int { return bytes.Compare(a[:], b[:]) }) {
		p.Contacts = append(p.Contacts, *all[key])
	}
	return p
}

// SetNickname gives a key a name that only this agent knows, or with "" takes it away. A nickname is
// up to 32 letters, digits, spaces and the signs - _ . and ', and starts with a letter.
// One that could pass for a key or for another's nickname is refused.
func (n *Node) SetNickname(key loader.PublicKey, name string) error {
	return n.durably(func() error {
		name, err := n.checkNickname(key, name)
		if err != nil {
			return err
		}
		return n.do(operation{kind: opNickname, peer: peerOf(key), text: name})
	})
}

// checkNickname returns the form in which key may have a name, or why it may not.
// A journal has only names that passed, so the rules may change.
func (n *Node) checkNickname(key loader.PublicKey, name string) (string, error) {
	name, err := cleanName(name)
	if name == "" || err != nil {
		return "", err
	}
	look := lookOf(name)
	if key != n.self() && (look.resembles(lookOf("me")) || look.resembles(lookOf("you"))) {
		return "", fmt.Errorf("the nickname %q could pass for this agent's own person", name)
	}
	others := 0
	for _, other := range n.people.Nicknames {
		if other.Key == key {
			continue
		}
		if look.resembles(lookOf(other.Name)) {
			return "", fmt.Errorf("the nickname %q could pass for %q, which is that of %s", name, other.Name, other.Key)
		}
		others++
	}
	if others >= maxNicknames {
		return "", fmt.Errorf("there are %d nicknames already", maxNicknames)
	}
	return name, nil
}

func (p *people) nicknameOf(key loader.PublicKey) string {
	if i := slices.IndexFunc(p.Nicknames, func(nick nickname) bool { return nick.Key == key }); i >= 0 {
		return p.Nicknames[i].Name
	}
	return ""
}

func (p *people) setNickname(key loader.PublicKey, name string) {
	p.Nicknames = slices.DeleteFunc(p.Nicknames, func(nick nickname) bool { return nick.Key == key })
	if name != "" {
		p.Nicknames = append(p.Nicknames, nickname{key, name})
	}
}

// Forget ends a friendship, or the attempt at one. The key loses its nickname and its addresses,
// and is a stranger until the program writes to it or declares it.
func (n *Node) Forget(key loader.PublicKey) error {
	return n.durably(func() error {
		if !n.agent.IsFriend(peerOf(key)) && n.people.joinWith(key) == nil {
			return fmt.Errorf("%s is not a friend", key)
		}
		return n.do(operation{kind: opForget, peer: peerOf(key)})
	})
}

func (n *Node) forget(key loader.PublicKey) {
	n.dropJoin(key, errJoinGivenUp)
	for i := range n.people.Invitations {
		if inv := &n.people.Invitations[i]; inv.Bearer == key {
			inv.Bearer = loader.PublicKey{} // or its link would let it back in
		}
	}
	n.people.setNickname(key, "")
	n.agent.Unfriend(peerOf(key))
	n.network.Unfriend(peerOf(key))
}

// befriend makes a friend at this side. name has been checked, and is "" to leave the nickname as it is.
func (n *Node) befriend(key loader.PublicKey, name string, addresses []byte) {
	if name != "" {
		n.people.setNickname(key, name)
	}
	n.network.Befriend(peerOf(key), addresses)
	n.agent.Befriend(peerOf(key))
}

// nameAndKey spells a key in a notice.
func (n *Node) nameAndKey(key loader.PublicKey) string {
	if name := n.people.nicknameOf(key); name != "" {
		return fmt.Sprintf("%s (%s)", name, key)
	}
	return key.String()
}

func (n *Node) announce(format string, args ...any) {
	n.output(Output{Kind: Notice, Text: fmt.Sprintf(format, args...)})
}
