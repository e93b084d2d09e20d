package automaton

import (
	"cmp"
	"slices"
	"strings"
)

// An arrival is a transition, seen from its target. States in one block have
// the same labels, so a label is told by its place among them.
type arrival struct{ label, source int32 }

// classes gives the same number to the states that cannot be told apart. It is
// Hopcroft's refinement, which looks at each transition O(log n) times.
func (m *machine) classes() []int32 {
	arrivals := make([][]arrival, len(m.states))
	for source, s := range m.states {
		for label, t := range s.transitions {
			arrivals[t.target] = append(arrivals[t.target], arrival{int32(label), int32(source)})
		}
	}
	p := newPartition(m.byLabels())
	var into []arrival
	// A split always makes its smaller half the new block, so going through the
	// blocks in order takes each splitter that is needed.
	for splitter := 0; splitter < len(p.blocks); splitter++ {
		into = into[:0]
		for _, s := range p.order[p.blocks[splitter].start:p.blocks[splitter].end] {
			into = append(into, arrivals[s]...)
		}
		slices.SortFunc(into, func(a, b arrival) int { return cmp.Compare(a.label, b.label) })
		for i, a := range into {
			p.mark(a.source)
			if i+1 == len(into) || into[i+1].label != a.label {
				p.split()
			}
		}
	}
	return p.blockOf
}

// byLabels groups the states that have the same labels. Final states all differ.
func (m *machine) byLabels() (groups [][]int32) {
	numbers := map[string]int{}
	for i, s := range m.states {
		if s.Node == nil {
			groups = append(groups, []int32{int32(i)})
			continue
		}
		var labels strings.Builder
		for _, t := range s.transitions {
			labels.WriteString(t.label)
			labels.WriteByte('\n')
		}
		number, ok := numbers[labels.String()]
		if !ok {
			number = len(groups)
			numbers[labels.String()], groups = number, append(groups, nil)
		}
		groups[number] = append(groups[number], int32(i))
	}
	return groups
}

// A partition keeps each block together in one array, its marked states first.
type partition struct {
	order   []int32
	place   []int32 // of each state in order
	blockOf []int32
	blocks  []block
	touched []int32 // the blocks that have a marked state
}

type block struct{ start, marked, end int32 }

func newPartition(groups [][]int32) *partition {
	p := &partition{order: slices.Concat(groups...)}
	p.place, p.blockOf = make([]int32, len(p.order)), make([]int32, len(p.order))
	for i, s := range p.order {
		p.place[s] = int32(i)
	}
	for _, group := range groups {
		start := p.place[group[0]]
		p.addBlock(start, start+int32(len(group)))
	}
	return p
}

func (p *partition) addBlock(start, end int32) {
	for _, s := range p.order[start:end] {
		p.blockOf[s] = int32(len(p.blocks))
	}
	p.blocks = append(p.blocks, block{start, start, end})
}

// mark marks a state that is not yet marked.
func (p *partition) mark(s int32) {
	b := &p.blocks[p.blockOf[s]]
	if b.marked == b.start {
		p.touched = append(p.touched, p.blockOf[s])
	}
	other := p.order[b.marked]
	p.order[b.marked], p.order[p.place[s]] = s, other
	p.place[s], p.place[other] = b.marked, p.place[s]
	b.marked++
}

// split parts the marked states of each block from the others, and clears the marks.
func (p *partition) split() {
	for _, i := range p.touched {
		switch b := p.blocks[i]; {
		case b.marked == b.end:
			p.blocks[i].marked = b.start
		case b.marked-b.start <= b.end-b.marked:
			p.blocks[i] = block{b.marked, b.marked, b.end}
			p.addBlock(b.start, b.marked)
		default:
			p.blocks[i] = block{b.start, b.start, b.marked}
			p.addBlock(b.marked, b.end)
		}
	}
	p.touched = p.touched[:0]
}
