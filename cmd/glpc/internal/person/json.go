package person

import (
	"encoding/json"
	"errors"
	"fmt"
	"strings"
	"unicode"

	"glpc/runtime/node"
)

// An event is one line of JSON output.
type event struct {
	Kind      string    `json:"kind"`
	App       int       `json:"app,omitempty"`
	Line      int       `json:"line,omitempty"`
	Text      string    `json:"text"`
	Questions []int     `json:"questions,omitempty"`
	Choices   []string  `json:"choices,omitempty"`
	Adoption  *adoption `json:"adoption,omitempty"`
	State     *state    `json:"state,omitempty"`
	Term      node.Term `json:"term,omitzero"`

	Key         string       `json:"key,omitempty"`
	People      []contact    `json:"people,omitzero"`
	Invitations []invitation `json:"invitations,omitzero"`
}

type adoption struct {
	Peer        string   `json:"peer"`
	SourceID    string   `json:"source_id"`
	ChannelType string   `json:"channel_type"`
	HasSource   bool     `json:"has_source"`
	Signer      string   `json:"signer,omitempty"`
	Authority   []string `json:"authority,omitempty"`
}

var kindNames = map[node.OutputKind]string{
	node.Said: "said", node.Link: "link", node.Offered: "offered", node.Shipped: "shipped", node.Notice: "notice",
}

func eventOf(o node.Output) event {
	e := event{Kind: kindNames[o.Kind], App: o.App, Text: o.Text, Term: o.Term, Questions: o.Questions, Choices: choices[o.Kind]}
	if a := o.Adoption; a != nil {
		e.Adoption = &adoption{Peer: a.Peer.String(), SourceID: a.SourceID.String(), ChannelType: a.ChannelType, HasSource: a.Source != ""}
		if o.Kind == node.Shipped {
			e.Adoption.Signer, e.Adoption.Authority = a.Signer.String(), a.Authority.Names()
		}
	}
	return e
}

func (c *Channel) emit(e event) {
	data, _ := json.Marshal(e) // strings and numbers cannot fail
	c.printJSON(data)
}

// printJSON also escapes the controls that JSON allows in a string.
func (c *Channel) printJSON(data []byte) {
	var line strings.Builder
	for _, r := range string(data) {
		if unicode.IsControl(r) || unicode.Is(unicode.Bidi_Control, r) {
			fmt.Fprintf(&line, `\u%04x`, r)
		} else {
			line.WriteRune(r)
		}
	}
	c.Screen.Print(line.String(), "\n")
}

func parseJSON(line string) (request, error) {
	var r request
	decoder := json.NewDecoder(strings.NewReader(line))
	decoder.DisallowUnknownFields()
	if err := decoder.Decode(&r); err != nil {
		return r, fmt.Errorf(`this is not a request such as {"kind":"input","text":"hello"}: %w`, err)
	}
	if decoder.InputOffset() != int64(len(line)) {
		return r, errors.New("a line must hold one JSON object and nothing else")
	}
	if r.Text != "" && !r.Term.IsZero() {
		return r, errors.New("a request has a text or a term, and not both")
	}
	return r, nil
}
