package agent

import (
	"glpc/internal/wire"
	"glpc/runtime/internal/engine"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/seam"
)

// Saved is an agent's state besides its graph of terms and goals. It is stored
// as JSON, so its fields and the numbers of its kinds are part of a store's format.
type Saved struct {
	Machine        *engine.Saved `json:"machine"`
	AuthoriseLinks bool          `json:"authoriseLinks,omitempty"`
	Input          heap.Ref      `json:"input"`
	LastIndex      int           `json:"lastIndex"`
	Era            uint64        `json:"era,omitempty"`
	// Links has every place of the table, and Free the order of those that are closed.
	Links        []savedLink           `json:"links,omitempty"`
	Free         []int                 `json:"free,omitempty"`
	Early        []savedEarly          `json:"early,omitempty"`
	Spent        [2][]savedSpent       `json:"spent"`
	Streams      []savedStream         `json:"streams,omitempty"`
	LastStream   int                   `json:"lastStream,omitempty"`
	Channels     map[int]savedChannel  `json:"channels,omitempty"`
	Questions    map[int]savedQuestion `json:"questions,omitempty"`
	LastQuestion int                   `json:"lastQuestion,omitempty"`
	// FriendsTold has those that are on the program's stream of friends.
	Friends     [][]byte `json:"friends,omitempty"`
	FriendsTold [][]byte `json:"friendsTold,omitempty"`
	// Door is missing from a state of the first release.
	Door *savedDoor `json:"door,omitempty"`
}

type savedDoor struct {
	Unchecked bool          `json:"unchecked,omitempty"`
	Input     fit.Ref       `json:"input,omitempty"`
	Outlets   []savedOutlet `json:"outlets,omitempty"`
	// Types has all that the state refers to.
	Types fit.Saved `json:"types,omitempty"`
}

type savedOutlet struct {
	Unsent heap.Ref `json:"unsent"`
	Type   fit.Ref  `json:"type,omitempty"`
}

// A savedName has bytes for its agent, since a key is not UTF-8.
type savedName struct {
	Reader bool   `json:"reader,omitempty"`
	Agent  []byte `json:"agent,omitempty"`
	Index  int    `json:"index,omitempty"`
	Era    uint64 `json:"era,omitempty"`
}

func saveName(n wire.Name) savedName { return savedName{n.Reader, []byte(n.Agent), n.Index, n.Era} }

func (n savedName) name() wire.Name {
	return wire.Name{Reader: n.Reader, Agent: string(n.Agent), Index: n.Index & maxIndex, Era: n.Era}
}

type savedLink struct {
	ID       linkID       `json:"id"`
	Name     savedName    `json:"name,omitzero"`
	App      int          `json:"app,omitempty"`
	Term     heap.Ref     `json:"term,omitempty"`
	Type     fit.Ref      `json:"type,omitempty"`
	Value    []byte       `json:"value,omitempty"`
	Claims   []savedClaim `json:"claims,omitempty"`
	Reported bool         `json:"reported,omitempty"`
	Parties  []savedParty `json:"parties,omitempty"`
	Known    bool         `json:"known,omitempty"`
	Carried  []savedName  `json:"carried,omitempty"`
	Piece    int          `json:"piece,omitempty"`
	From     []byte       `json:"from,omitempty"`
	Entry    int          `json:"entry,omitempty"`
	Expected int          `json:"expected,omitempty"`
}

type savedClaim struct {
	Kind  claimKind `json:"kind"`
	From  []byte    `json:"from"`
	Value []byte    `json:"value,omitempty"`
	Fresh heap.Ref  `json:"fresh,omitempty"`
	Type  fit.Ref   `json:"type,omitempty"`
}

type savedParty struct {
	Peer []byte   `json:"peer"`
	Has  standing `json:"has"`
}

type savedEarly struct {
	Name  savedName `json:"name"`
	Value []byte    `json:"value"`
}

type savedSpent struct {
	Name   savedName `json:"name"`
	Copies int       `json:"copies"`
}

type savedStream struct {
	Number   int           `json:"number"`
	Subject  seam.Subject  `json:"subject"`
	Underlay seam.Underlay `json:"underlay,omitempty"`
	About    []byte        `json:"about,omitempty"`
	End      heap.Ref      `json:"end"`
}

type savedChannel struct {
	In       heap.Ref `json:"in,omitempty"`
	Out      heap.Ref `json:"out,omitempty"`
	Account  int      `json:"account,omitempty"`
	FromPeer heap.Ref `json:"fromPeer,omitempty"`
	Outputs  heap.Ref `json:"outputs,omitempty"`

	InType       fit.Ref `json:"inType,omitempty"`
	OutType      fit.Ref `json:"outType,omitempty"`
	FromPeerType fit.Ref `json:"fromPeerType,omitempty"`
}

type savedQuestion struct {
	App    int       `json:"app,omitempty"`
	Writer heap.Ref  `json:"writer,omitempty"`
	Type   fit.Ref   `json:"type,omitempty"`
	Link   savedName `json:"link,omitzero"`
}
