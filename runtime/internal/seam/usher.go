package seam

// An Usher is the part of a [Transport] that brings people together by invitations. The host
// keeps the invitations and judges them; the usher carries the secrets and the verdicts.
//
// Addresses are in a compact form of the usher's own, which it checks when they come back.
type Usher interface {
	// Whereabouts returns the best of the agent's addresses that fit in so many bytes.
	Whereabouts(room int) []byte
	// Site returns the web address at which a bearer can open the app, or "".
	Site() string
	// Contacts returns the peers that are trusted by name or have been met, in no order.
	Contacts() []Contact

	// Befriend trusts p and keeps in touch with it, whatever the program declares.
	// Like Declare, it changes the ledger.
	Befriend(p Peer, addresses []byte)
	// Unfriend undoes that, and forgets p as the removal of a [KnownPeer] does.
	Unfriend(p Peer)

	// ExpectBearers lets strangers come as far as to knock, for the rest of this run.
	ExpectBearers()
	// Knocks returns those that have come. [Transport.Ready] tells of them.
	Knocks() []Knock

	// Present knocks at an inviter's door until there is a verdict, in place of any earlier attempt there.
	Present(inviter Peer, secret Secret, addresses []byte)
	// StopPresenting gives that up.
	StopPresenting(inviter Peer)
	// Rulings returns the verdicts that have come. [Transport.Ready] tells of them.
	Rulings() []Ruling
}

// A Secret admits the bearer of an invitation.
type Secret [16]byte

// A Contact is how things stand with a peer.
type Contact struct {
	Peer        Peer
	Connected   bool
	Undelivered int // payloads, but for requests and acknowledgements
}

// A Knock is a bearer who waits for a verdict.
type Knock struct {
	Bearer    Peer
	Secret    Secret
	Addresses []byte
	// Answer does not wait. Call it once what the verdict promises is stored.
	Answer func(Verdict)
}

// A Ruling is an inviter's verdict on a secret.
type Ruling struct {
	Inviter Peer
	Secret  Secret
	Verdict Verdict
}

// A Verdict is an inviter's answer. The values are part of the protocol, and of a store's format.
type Verdict byte

// The verdicts.
const (
	Admitted Verdict = iota + 1
	Used
	Unknown
)
