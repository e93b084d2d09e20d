package keeper

import (
	"glpc/runtime/loader"
	"glpc/runtime/node"
)

// These are the types of host.ts, which says what each means. Bytes travel beside the JSON.

// A Command has the fields of every kind. Those that its Op does not use are zero.
type Command struct {
	Op         string `json:"op"`
	Site       Site   `json:"site"`
	Invitation string `json:"invitation"`
	LastKey    string `json:"lastKey"`
	Text       string `json:"text"`
	Move       bool   `json:"move"`
	File       []byte `json:"-"`
}

// A Site is what glpc web has written, and where the page is.
type Site struct {
	ID           string   `json:"id"`
	Address      string   `json:"address"`
	Artefact     []byte   `json:"-"`
	Signer       string   `json:"signer"`
	Goal         string   `json:"goal"`
	Relays       []string `json:"relays"`
	Peers        []string `json:"peers"`
	MaxMemory    int64    `json:"maxMemory"`
	Declarations string   `json:"declarations"`
	Bridge       []byte   `json:"-"`
}

// A Report has the fields of every kind, likewise.
type Report struct {
	Op          string   `json:"op"`
	Key         string   `json:"key,omitzero"`
	Program     Program  `json:"program,omitzero"`
	Resumed     bool     `json:"resumed"`
	Text        string   `json:"-"`
	Cause       Cause    `json:"cause,omitzero"`
	Message     string   `json:"message,omitzero"`
	From        Program  `json:"from,omitzero"`
	To          Program  `json:"to,omitzero"`
	OtherSigner bool     `json:"otherSigner"`
	Name        string   `json:"name,omitzero"`
	File        []byte   `json:"-"`
	What        string   `json:"what,omitzero"`
	Misfits     []Misfit `json:"misfits,omitzero"`
	Line        string   `json:"line,omitzero"`
}

// A Cause is why no agent runs.
type Cause string

// The causes.
const (
	Elsewhere Cause = "elsewhere"
	BadSite   Cause = "site"
	Storage   Cause = "storage"
	Cleared   Cause = "cleared"
	Limit     Cause = "limit"
	Moved     Cause = "moved"
)

// A Program says which artefact is meant.
type Program struct {
	Name     string `json:"name"`
	SourceID string `json:"sourceId"`
	Signer   string `json:"signer"`
}

func programOf(m *loader.Module) Program {
	return Program{m.Name(), m.SourceID().String(), m.Signer().String()}
}

// A Misfit is a [node.Misfit].
type Misfit struct {
	Procedure string `json:"procedure"`
	Goal      string `json:"goal"`
	Reason    string `json:"reason"`
}

func misfitsOf(refusal *node.MisfitError) (misfits []Misfit) {
	for _, m := range refusal.Misfits {
		misfits = append(misfits, Misfit(m))
	}
	return misfits
}
