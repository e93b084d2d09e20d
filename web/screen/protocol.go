package screen

import (
	"encoding/json"

	"glpc/internal/qrcode"
	"glpc/runtime/node"
)

// These are the messages of web/page/protocol.ts, which says what each means.

// An update has the fields of every kind. Those that its Op does not use are zero.
type update struct {
	Op  string `json:"op"`
	App int    `json:"app,omitzero"`
	// ID is a construct's, or a request's.
	ID int64 `json:"id,omitzero"`

	description
	host
	reply

	Widget   node.Term   `json:"widget,omitzero"`
	View     node.Term   `json:"view,omitzero"`
	Elements []node.Term `json:"elements,omitzero"`
	Entries  []entry     `json:"entries,omitzero"`
	Keep     int         `json:"keep,omitzero"`
	Question int         `json:"question,omitzero"`
	About    node.Term   `json:"about,omitzero"`
	Answer   node.Term   `json:"answer,omitzero"`
}

// A description is of an app.
type description struct {
	Name      string    `json:"name,omitzero"`
	Input     node.Term `json:"input,omitzero"`
	Peer      string    `json:"peer,omitzero"`
	Signer    string    `json:"signer,omitzero"`
	Authority string    `json:"authority,omitzero"`
	Ended     bool      `json:"ended,omitzero"`
}

type entry struct {
	Term   node.Term `json:"term,omitzero"`
	Mine   bool      `json:"mine,omitzero"`
	Notice string    `json:"notice,omitzero"`
}

// A host leaves a nil list as it is, and replaces any other.
type host struct {
	Key         string       `json:"key,omitzero"`
	People      []person     `json:"people,omitzero"`
	Offers      []offer      `json:"offers,omitzero"`
	Links       []heldLink   `json:"links,omitzero"`
	Faults      []fault      `json:"faults,omitzero"`
	Invitations []invitation `json:"invitations,omitzero"`
}

type person struct {
	Key         string `json:"key"`
	Nickname    string `json:"nickname,omitzero"`
	Friend      bool   `json:"friend,omitzero"`
	Joining     bool   `json:"joining,omitzero"`
	Connected   bool   `json:"connected,omitzero"`
	Undelivered int    `json:"undelivered,omitzero"`
}

type offer struct {
	Question    int    `json:"question"`
	App         int    `json:"app"`
	Step        string `json:"step"`
	Peer        string `json:"peer"`
	SourceID    string `json:"sourceId"`
	ChannelType string `json:"channelType"`
	Source      string `json:"source,omitzero"`
	Signer      string `json:"signer,omitzero"`
	Authority   string `json:"authority,omitzero"`
}

type heldLink struct {
	Question int       `json:"question"`
	Term     node.Term `json:"term"`
}

type fault struct {
	Goal   string `json:"goal,omitzero"`
	Reason string `json:"reason"`
}

type invitation struct {
	Link     string      `json:"link"`
	QR       qrcode.Code `json:"qr,omitzero"`
	Nickname string      `json:"nickname,omitzero"`
}

type reply struct {
	Error      string      `json:"error,omitzero"`
	Invitation *invitation `json:"invitation,omitzero"`
}

// A request has the fields of every action.
type request struct {
	Op        string `json:"op"`
	ID        int64  `json:"id"`
	App       int    `json:"app"`
	Construct int64  `json:"construct"`
	Path      []int  `json:"path"`
	Question  int    `json:"question"`
	// Term is read later, so that the ID is known when a bad one is refused.
	Term     json.RawMessage `json:"term"`
	Key      string          `json:"key"`
	Nickname string          `json:"nickname"`
	Link     string          `json:"link"`
}
