package node

import (
	"crypto/ed25519"
	"io"
	"io/fs"

	"glpc/runtime"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/seam"
	"glpc/runtime/loader"
)

// Config says what a node runs, and how it reaches its person and its peers.
// The functions in it are called one at a time, and may call the node's methods.
type Config struct {
	// Module may be nil if State holds an agent, since that has its own artefact. Otherwise
	// it must have the same source identity as that one, unless Upgrade is set.
	Module *loader.Module
	Key    ed25519.PrivateKey
	Goal   Goal
	// Network comes from package p2p, made with the same key. The node starts and closes it.
	Network Network
	// State is the directory that makes the agent durable, or "". If it holds an
	// agent already, that is resumed and Goal is not started.
	State string
	// Upgrade moves the agent in State to Module, or if it runs that source already
	// gives it only the declarations.
	Upgrade *Upgrade
	// Notes are kept with the agent, for [Peek]. If nil, the stored ones stay.
	Notes map[string]string
	// UndoFailures refuses input and answers that would make a goal fail in their own
	// turn. Each is first tried on a copy of the agent.
	UndoFailures bool

	// Files, Grant and MaxMemory are as in [runtime.Options]. Grant must always
	// give the same answer, and must not call the node.
	Files     fs.FS
	Grant     func(*loader.Module) runtime.Authority
	MaxMemory int64
	// Arguments and OpenArgument are Arguments and Open of [runtime.IO]. What std#io prints is
	// [Said], a line at a time, and if the program uses read_lines/1, that gets each string of its input.
	Arguments    []string
	OpenArgument func(argument string) (io.ReadCloser, error)
	// AuthoriseLinks has every held link authorised at once, with no report.
	AuthoriseLinks bool
	// UncheckedPeers takes messages and answers that do not fit their declared types.
	UncheckedPeers bool
	Budget         Budget
	// Engine runs the code. An agent may be resumed on another.
	Engine runtime.Engine
	// Order applies from when the node opens. A journal is replayed in the order in
	// which it was written.
	Order runtime.Order

	// Show is given what is said to the person. After a crash it may be given
	// the last few outputs again.
	Show  func(Output)
	Fault func(runtime.Fault)
	Log   func(line string)
	// Flush, if set, is called after those three, and returns once what they were given has
	// reached the person. If it fails the agent stops, and when resumed gives that again.
	Flush func() error
	// Trace, if set, is told of each reduction, suspension and failure. It must not call the node.
	Trace func(line string)
	// Plain has the strings in what is [Said] shown with no quotes or escapes.
	Plain bool
	// Screen keeps the feeds and the latest faults for [Node.Watch], and keeps from Show each draw and
	// withdraw that is well formed. Constructs and questions are kept with or without it.
	Screen bool
}

// A Goal is what an agent starts with: the Goal of a [glpc.AgentPlan].
type Goal = runtime.AgentGoal

// A Network carries an agent's messages. Only [glpc/runtime/p2p.Network] is one.
type Network = seam.Carrier

// A Budget is what each app may use. One that uses it up is ended.
type Budget struct {
	Reductions int64 // in its whole life; 0 means ten thousand million
	Memory     int64 // bytes at any one time; 0 means 256 MiB
}

const (
	defaultReductions = 10_000_000_000
	defaultMemory     = 256 << 20
)

// OutputKind tells the forms of [Output] apart.
type OutputKind uint8

// The kinds of output.
const (
	// Said is a term from the program or an app. Its writers are ?1, ?2 and so on.
	Said OutputKind = iota
	// Link is a pending_link report that the program has passed on. The answer to
	// its question is authorise or refuse.
	Link
	// Offered is a peer's offer of an app. The answer is accept or decline.
	Offered
	// Shipped is the code of an accepted offer, which has passed every check.
	// The answer is run or decline.
	Shipped
	// Notice is a sentence about an adoption, or with App 0 about an invitation.
	Notice
)

// An Output is something for the person to see. Its text may come from a peer,
// and may hold any character.
type Output struct {
	Kind OutputKind
	App  int // 0 for the program itself
	Text string
	// Term is what was [Said], or the report of a [Link]. It is zero for an output
	// that an earlier release has stored.
	Term Term
	// Questions are the numbers that [Node.Answer] takes.
	Questions []int
	Adoption  *Adoption // set for Offered and Shipped
}

// An Adoption is what the person is asked to agree to.
type Adoption struct {
	Peer        loader.PublicKey // who offers
	SourceID    loader.Hash
	ChannelType string
	// Source is the flattened source, whose hash is SourceID, or "" if none came.
	Source string

	// These are known once the code has been shipped.
	Signer    loader.PublicKey
	Authority runtime.Authority
}

// An Offer is an app to run with a peer. Its module exports
// app(Side?, Person?, Root?), where Root is a named type with no parameters.
type Offer struct {
	To     loader.PublicKey
	Module *loader.Module
	// Source is the module's flattened source, for the peer to read. It may be "".
	Source string
}

// grant returns the option Grant as the engine takes it.
func (c *Config) grant() func(*module.Module) runtime.Authority {
	if c.Grant == nil {
		return nil
	}
	return func(m *module.Module) runtime.Authority { return c.Grant((*loader.Module)(m)) }
}
