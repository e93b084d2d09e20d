package agent

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"glpc/internal/spelling"
	"glpc/internal/wire"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/seam"
)

// A Speller gives the text of an agent's name, as [seam.Network] does.
type Speller = func(seam.Peer) (string, bool)

// nameText spells a global name as the paper does.
func nameText(name wire.Name, spell Speller) string {
	anchor, ok := spell(name.Agent)
	if !ok {
		const shown = 40
		anchor = fmt.Sprintf("%.*x", shown, name.Agent)
	}
	return fmt.Sprintf("%s(%s,%d)", nameFunctor(name.Reader), spelling.String(anchor), name.Index)
}

func (a *Agent) nameText(name wire.Name) string { return nameText(name, a.network.Spell) }

// A Description is a message in the paper's notation.
type Description struct {
	Kind wire.MessageKind
	// ColdCall is set for a value that goes to a serializer.
	ColdCall bool
	Text     string
	// Link is the name that the message is about, and Carries those in its term.
	Link    string
	Carries []string
}

// describedWidth is the length at which the text of a value is cut short.
const describedWidth = 16 << 10

// Describe describes a payload, whether or not an agent would accept it.
func Describe(payload []byte, spell Speller) Description {
	kind, name, term, err := wire.ReadMessageHeader(payload)
	if err != nil {
		return Description{Text: fmt.Sprintf("<%v>", err)}
	}
	d := Description{Kind: kind, Link: nameText(name, spell)}
	switch kind {
	case wire.RequestMessage:
		d.Text = "req(" + d.Link + ")"
	case wire.AcknowledgementMessage:
		d.Text = "ack(" + d.Link + ")"
	default:
		var value string
		value, d.Carries = describeTerm(term, spell)
		d.Text, d.ColdCall = d.Link+" := "+value, name.Index == 0
	}
	return d
}

func describeTerm(term []byte, spell Speller) (text string, carries []string) {
	h, names := heap.New(heap.NewAtoms()), map[heap.Word]string{}
	value, err := h.Decode(term, heap.Decoder{
		Module: func(data []byte) (*module.Module, error) { return module.Load(data, module.Expect{}) },
		Variable: func(n *wire.Node) heap.Word {
			v := h.NewVar().Writer() // which is printed with no ?
			names[v] = nameText(wire.Name{Reader: n.Reader, Agent: string(n.Text), Index: n.Index}, spell)
			if n.Index != 0 {
				carries = append(carries, names[v])
			}
			return v
		},
	})
	if err != nil {
		return fmt.Sprintf("<%v>", err), nil
	}
	printed, _ := h.Print(nil, value, heap.Style{Width: describedWidth, Name: func(v heap.Word) string { return names[v] }})
	return string(printed), carries
}

// RowKind says which of an agent's tables a [Row] belongs to.
type RowKind string

// The tables.
const (
	Entry      RowKind = "entry"
	Record     RowKind = "record"
	GlobalSend RowKind = "global_send"
	Pending    RowKind = "pending"
	Held       RowKind = "held"
	Early      RowKind = "early"
)

// A Row is one line of an agent's tables.
type Row struct {
	Kind RowKind
	// Index is an entry's place in the global writers table.
	Index int
	Name  string
	// Peer lists the agents at the other end, as far as they are known.
	Peer string
	Note string
}

// Tables is all that an agent keeps about its links, by kind and then by name.
// The serializer's entry is left out.
type Tables = []Row

var rowOrder = []RowKind{Entry, Record, GlobalSend, Pending, Held, Early}

// Tables returns the agent's tables as they are now.
func (a *Agent) Tables() Tables {
	type namedRow struct {
		Row
		name wire.Name
	}
	var rows []namedRow
	for l := range a.links.all {
		for _, row := range a.rowsOf(l) {
			rows = append(rows, namedRow{row, l.name})
		}
	}
	for name := range a.early {
		rows = append(rows, namedRow{Row{Kind: Early, Peer: a.spell(name.Agent)}, name})
	}
	slices.SortStableFunc(rows, func(x, y namedRow) int {
		return cmp.Or(cmp.Compare(slices.Index(rowOrder, x.Kind), slices.Index(rowOrder, y.Kind)), cmp.Compare(x.Index, y.Index),
			cmp.Compare(x.name.Agent, y.name.Agent), cmp.Compare(x.name.Index, y.name.Index))
	})
	tables := make(Tables, len(rows))
	for i, row := range rows {
		tables[i] = row.Row
		tables[i].Name = a.nameText(row.name)
	}
	return tables
}

var claimNames = [...]string{
	outgoingRequest: "the request to the anchor", outgoingValue: "the value for the anchor", incomingRequest: "a request",
	incomingValue: "a value", homecoming: "the name, come home", withdrawn: "nothing; the peer is gone",
}

func (a *Agent) rowsOf(l *link) (rows []Row) {
	anchor := a.spell(l.name.Agent)
	switch {
	case l.role == anchoredWriter:
		rows = []Row{{Kind: Entry, Index: l.name.Index, Peer: a.partyNames(l, exchanged)}}
	case l.role == importedReader:
		rows = []Row{{Kind: Entry, Index: l.entry, Peer: anchor}}
	case l.role == importedWriter:
		rows = []Row{{Kind: Record, Peer: a.spell(l.from)}, {Kind: GlobalSend, Peer: anchor}}
	case len(l.value) > 0:
		rows = []Row{{Kind: Pending, Peer: a.partyNames(l, served)}}
	default:
		rows = []Row{{Kind: GlobalSend, Peer: a.partyNames(l, holder)}}
		if rows[0].Peer == "" {
			rows[0].Peer, rows[0].Note = a.partyNames(l, exchanged), "no holder until it acknowledges"
		}
	}
	for _, c := range l.claims {
		rows = append(rows, Row{Kind: Held, Peer: a.spell(c.from), Note: claimNames[c.kind]})
	}
	if l.role == importedReader && len(l.value) > 0 {
		rows = append(rows, Row{Kind: Held, Peer: anchor, Note: claimNames[incomingValue]})
	}
	return rows
}

func (a *Agent) partyNames(l *link, s standing) string {
	var names []string
	for _, p := range l.parties {
		if p.has&s != 0 {
			names = append(names, a.spell(p.peer))
		}
	}
	return strings.Join(names, ", ")
}
