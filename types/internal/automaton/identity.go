package automaton

import (
	"bufio"
	"crypto/sha256"
	"encoding/hex"
	"errors"
	"fmt"
	"io"
	"slices"
	"strconv"
	"strings"
)

// The reasons why a type has no identity.
var (
	ErrParameterAlternative = errors.New("a parameter stands as an alternative")
	ErrNotGround            = errors.New("a type is undefined, ill formed or a parameter")
	ErrTooLarge             = errors.New("the automaton is too large")
)

// maxLabelBytes bounds the labels of one automaton, and so the text that is hashed.
const maxLabelBytes = 64 << 20

// DeclarationIdentity returns the type identity of a declaration with the given
// arguments, in hex: the SHA-256 of the text of its minimal automaton.
func DeclarationIdentity(arguments []Edge) (string, error) {
	m := machine{numbers: map[stateKey]int32{}}
	root := m.add(stateKey{})
	for i, e := range arguments {
		m.link(root, fmt.Sprintf("#proc/%d@%d", len(arguments), i+1), e.Dual, m.stateOf(e.Type))
	}
	return m.identity()
}

// TypeIdentity returns the identity of t, produced.
func TypeIdentity(t Type) (string, error) {
	m := machine{numbers: map[stateKey]int32{}}
	m.stateOf(t)
	return m.identity()
}

// TypeIdentities returns the identity of each type. Together they may be only
// as large as one automaton may, since each may reach all of the others.
func TypeIdentities(types []Type) ([]string, error) {
	identities, spent := make([]string, len(types)), 0
	for i, t := range types {
		m := machine{numbers: map[stateKey]int32{}, labelBytes: spent}
		m.stateOf(t)
		identity, err := m.identity()
		if err != nil {
			return nil, err
		}
		identities[i], spent = identity, m.labelBytes
	}
	return identities, nil
}

// A machine is an automaton with labelled transitions. It starts at state 0.
type machine struct {
	states     []state
	numbers    map[stateKey]int32
	labelBytes int
}

// A stateKey is a node with a direction, or else a final state, or else, if it
// is zero, the declaration.
type stateKey struct {
	Type
	final  string
	opaque bool // final is a label, which may be any string
}

type state struct {
	stateKey
	transitions []transition // in the byte order of their labels
}

type transition struct {
	label  string
	target int32
}

func (m *machine) add(key stateKey) int32 {
	number, ok := m.numbers[key]
	if !ok {
		number = int32(len(m.states))
		m.numbers[key], m.states = number, append(m.states, state{stateKey: key})
	}
	return number
}

func (m *machine) stateOf(t Type) int32 {
	switch t.Node.Kind {
	case Wildcard:
		return m.anything(t.Dual)
	case Opaque, Labelled:
		return m.add(stateKey{final: t.Node.name, opaque: true})
	default:
		return m.add(stateKey{Type: t})
	}
}

func (m *machine) anything(down bool) int32 { return m.add(stateKey{final: "any:" + direction(down)}) }

func direction(down bool) string {
	if down {
		return "down"
	}
	return "up"
}

func (m *machine) link(from int32, label string, down bool, target int32) {
	label += ":" + direction(down)
	m.labelBytes += len(label)
	m.states[from].transitions = append(m.states[from].transitions, transition{label, target})
}

var labelEscaper = strings.NewReplacer(`\`, `\\`, `"`, `\"`, "\n", `\n`, "\r", `\r`)

func quoted(text string) string { return `"` + labelEscaper.Replace(text) + `"` }

// explore gives a type's state its transitions.
func (m *machine) explore(from int32) error {
	n, down := m.states[from].Node, m.states[from].Dual
	toCheck := func(label string) { m.link(from, label+"/0@0", down, m.add(stateKey{final: "check"})) }
	switch {
	case n.Kind == Term:
		toCheck("#term")
		return nil
	case n.Kind != Concrete:
		return ErrNotGround
	case len(n.Parameters) > 0:
		return ErrParameterAlternative
	}
	for _, name := range n.Primitives.Names() {
		toCheck("#" + strings.ToLower(name))
	}
	for _, c := range n.Constants {
		toCheck(quoted(c.String()))
	}
	if n.Rest {
		m.link(from, "#any/0@0", down != n.restDual, m.anything(down != n.restDual))
	}
	for _, f := range n.Functors {
		name := f.Name
		if f.Key == Cons {
			name = "[|]"
		} else if name == "[|]" {
			name = "'[|]'"
		}
		prefix := quoted(name) + "/" + strconv.Itoa(f.Arity) + "@"
		for i, e := range f.Edges {
			if m.labelBytes > maxLabelBytes {
				return ErrTooLarge
			}
			target := e.From(down)
			m.link(from, prefix+strconv.Itoa(i+1), target.Dual, m.stateOf(target))
		}
	}
	return nil
}

func (m *machine) identity() (string, error) {
	for i := 0; i < len(m.states); i++ {
		if m.states[i].Node != nil {
			if err := m.explore(int32(i)); err != nil {
				return "", err
			}
		}
		if m.labelBytes > maxLabelBytes {
			return "", ErrTooLarge
		}
		slices.SortFunc(m.states[i].transitions, func(a, b transition) int { return strings.Compare(a.label, b.label) })
	}
	hash := sha256.New()
	if err := m.writeMinimal(hash); err != nil {
		return "", err
	}
	return hex.EncodeToString(hash.Sum(nil)), nil
}

// writeMinimal writes the text of the minimal automaton, whose states are
// numbered breadth first. These bytes are hashed, so they must never change.
func (m *machine) writeMinimal(w io.Writer) error {
	out := bufio.NewWriter(w)
	class := m.classes()
	numbers := map[int32]int{class[0]: 0}
	fmt.Fprintln(out, "type-automaton/1")
	for queue, i := []int32{0}, 0; i < len(queue); i++ {
		s := &m.states[queue[i]]
		if s.final != "" || s.opaque {
			fmt.Fprintf(out, "s%d %s\n", i, s.final)
			continue
		}
		fmt.Fprintf(out, "s%d\n", i)
		for _, t := range s.transitions {
			number, ok := numbers[class[t.target]]
			if !ok {
				number = len(queue)
				numbers[class[t.target]], queue = number, append(queue, t.target)
			}
			fmt.Fprintf(out, "  %s -> s%d\n", t.label, number)
		}
	}
	return out.Flush()
}
