package agent

import (
	"errors"
	"fmt"

	"glpc/internal/wire"
	"glpc/runtime/internal/fit"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/seam"
)

// An arrival is a global name in a message, and the end of a new pair that
// stands in its place. Until the message is localized the pair has no link, so
// a message that is refused leaves only garbage behind.
type arrival struct {
	name     wire.Name
	variable heap.Word
	typ      *fit.Type
}

var errVariableValue = errors.New("its value is a variable")

// decodeNames builds the term of a message, and lists its names in a.arrived.
func (a *Agent) decodeNames(from seam.Peer, value value) (heap.Word, error) {
	a.arrived = a.arrived[:0]
	eras := value.stamp.Eras()
	eras.Next() // of the name that the message is about
	return a.heap.Decode(value.term, heap.Decoder{Module: a.Machine.LoadModule, Variable: func(n *wire.Node) heap.Word {
		v := a.heap.NewVar()
		if !n.Reader {
			v = v.Writer()
		}
		a.arrived = append(a.arrived, arrival{name: a.nameOf(n, from, eras.Next()), variable: v})
		return v
	}})
}

// decode is decodeNames for the value of a link, with the checks that can be made
// before it is applied. t is the link's type, if it is here and has one.
func (a *Agent) decode(from seam.Peer, v value, link wire.Name, t *fit.Type) (heap.Word, error) {
	term, err := a.decodeNames(from, v)
	switch {
	case err != nil:
		return 0, err
	case term.IsVar():
		return 0, errVariableValue
	}
	if err := a.checkNames(link); err != nil {
		return 0, err
	}
	if err := a.admit(term, t); err != nil {
		return 0, fmt.Errorf("in the value of %s, %w", a.nameText(link), err)
	}
	return term, nil
}

// fewNames is the most names that are told apart without a set.
const fewNames = 8

// checkNames checks the names that have arrived in a message about link.
func (a *Agent) checkNames(link wire.Name) error {
	var seen map[wire.Name]bool
	if len(a.arrived) > fewNames {
		seen = make(map[wire.Name]bool, len(a.arrived))
	}
	for i, v := range a.arrived {
		name := plain(v.name)
		twice := name == plain(link)
		if seen != nil {
			twice, seen[name] = twice || seen[name], true
		} else {
			for _, earlier := range a.arrived[:i] {
				twice = twice || plain(earlier.name) == name
			}
		}
		switch {
		case v.name.Index == 0:
			return errIndexZero
		case twice:
			return fmt.Errorf("it names %s twice", a.nameText(v.name))
		case v.name.Agent != link.Agent && v.name.Agent != a.name:
			if _, ok := a.network.Spell(v.name.Agent); !ok {
				return fmt.Errorf("it names %s, whose anchor cannot be an agent", a.nameText(v.name))
			}
		}
	}
	return nil
}

// localize gives each name that has arrived its link, unless one of them
// would break single occurrence here.
func (a *Agent) localize(from seam.Peer) error {
	for _, v := range a.arrived {
		switch isOpen := a.links.named(v.name) != nil; {
		case v.name.Agent != a.name && isOpen:
			return fmt.Errorf("it names %s, which this agent holds already", a.nameText(v.name))
		case v.name.Agent == a.name && !isOpen:
			return fmt.Errorf("it brings home %s, which is not an open link", a.nameText(v.name))
		}
	}
	if !a.reserveIndices(len(a.arrived)) {
		return a.Machine.Err()
	}
	for _, v := range a.arrived {
		if v.name.Agent != a.name {
			a.importName(v, from)
			continue
		}
		// The other end of the new pair is what the link will be joined to.
		l, other := a.links.named(v.name), v.variable.Reader()
		if v.name.Reader {
			other = v.variable.Writer()
		}
		a.hold(l, claim{kind: homecoming, from: from, fresh: a.heap.Pin(other), typ: v.typ, expected: from == a.name || l.has(from, exchanged)})
	}
	return nil
}

// importName links a new variable to a name of another agent.
func (a *Agent) importName(arrived arrival, from seam.Peer) {
	name, v := arrived.name, arrived.variable
	term := v.Reader()
	if name.Reader {
		term = v.Writer()
	}
	l := a.open(name)
	l.from, l.term, l.typ, l.app = from, a.heap.Pin(term), arrived.typ, a.owner
	a.Machine.Watch(v, int(l.id))
	if !name.Reader {
		return
	}

	a.lastIndex++
	l.entry, l.expected = a.lastIndex, a.spent.take(name)
	if from == name.Agent {
		l.expected++
	} else {
		a.hold(l, claim{kind: outgoingRequest, from: from})
	}
	if value := a.early[name]; value != nil {
		delete(a.early, name)
		l.value = value
		l.expected--
		if from == name.Agent {
			a.later((*Agent).applyWaiting, l)
		}
	}
}

// join makes a local pair of a link whose name has come home. other is the end
// of the new pair that the message does not hold, and t the type at which the name stood.
func (a *Agent) join(l *link, other heap.Word, t *fit.Type) {
	if l.term != 0 {
		term, isWriter := a.heap.Pinned(l.term), l.role == anchoredWriter
		a.close(l)
		if isWriter {
			a.heap.Bind(term, other)
		} else {
			a.heap.Bind(other, term)
		}
		return
	}

	// The value has been globalized already, so its names come home with it.
	a.owner = l.app
	stamp, message := wire.CutStamp(l.value)
	_, encoded, _ := wire.ScanMessageHeader(message, &wire.Node{}) // it is this agent's own
	term, err := a.decodeNames(a.name, value{stamp, encoded})
	a.close(l)
	if err == nil {
		a.typeArrivals(term, t)
		err = a.localize(a.name)
	}
	if err != nil {
		a.refuse(a.name, err)
		return
	}
	a.heap.Bind(other, term)
}
