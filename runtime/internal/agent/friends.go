package agent

import (
	"slices"

	"glpc/runtime/internal/seam"
)

// friends holds those whom the person has met by an invitation.
type friends struct {
	all []seam.Peer // the earliest first
	// told has those on the stream of friends(_), which may since have been forgotten.
	told []seam.Peer
}

// Friends returns the person's friends, the earliest first. The caller must not change the slice.
func (a *Agent) Friends() []seam.Peer { return a.friends.all }

// IsFriend reports whether p is among them.
func (a *Agent) IsFriend(p seam.Peer) bool { return slices.Contains(a.friends.all, p) }

// Befriend adds a friend, and tells the program if it has asked.
func (a *Agent) Befriend(p seam.Peer) {
	if !a.IsFriend(p) {
		a.friends.all = append(a.friends.all, p)
	}
	if !slices.Contains(a.friends.told, p) {
		a.transact(func() { a.tellOfFriend(p) })
	}
}

// Unfriend leaves p out of the streams that are declared from now on.
func (a *Agent) Unfriend(p seam.Peer) {
	a.friends.all = slices.DeleteFunc(a.friends.all, func(friend seam.Peer) bool { return friend == p })
}

// beginFriends puts the earlier friends on a stream that has just been declared.
func (a *Agent) beginFriends() {
	a.friends.told = nil
	for _, p := range a.friends.all {
		a.tellOfFriend(p)
	}
}

func (a *Agent) tellOfFriend(p seam.Peer) {
	if s, ok := a.streams.open[a.streams.byTopic[topic{subject: seam.Friends}]]; ok {
		a.friends.told = append(a.friends.told, p)
		a.heap.Feed(s.end, a.heap.Atom(a.spell(p)))
	}
}

func savePeers(peers []seam.Peer) (saved [][]byte) {
	for _, p := range peers {
		saved = append(saved, []byte(p))
	}
	return saved
}

func restorePeers(saved [][]byte) (peers []seam.Peer) {
	for _, p := range saved {
		peers = append(peers, string(p))
	}
	return peers
}
