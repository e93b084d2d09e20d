package heap

// unmarkedSteps is how far a walk goes before it starts to remember where it
// has been. Most terms are smaller, and are walked at no extra cost.
const unmarkedSteps = 256

// marks is a bit for each word of the heap, for one walk at a time. A compound
// term has at least two words, and so two bits.
type marks struct {
	bits    []uint64
	touched []int
	// kept is how many of touched the last clearFrom has left.
	kept int
}

// mark sets the bit of the word to which w points, and reports whether it was clear.
func (m *marks) mark(w Word) bool {
	i, bit := int(w>>TagBits/64), uint64(1)<<(w>>TagBits%64)
	if i >= len(m.bits) {
		m.bits = append(m.bits, make([]uint64, i+1-len(m.bits))...)
	}
	was := m.bits[i]
	if was == 0 {
		m.touched = append(m.touched, i)
	}
	m.bits[i] = was | bit
	return was&bit == 0
}

func (m *marks) has(w Word) bool {
	i := int(w >> TagBits / 64)
	return i < len(m.bits) && m.bits[i]>>(w>>TagBits%64)&1 != 0
}

func (m *marks) unmark(w Word) { m.bits[w>>TagBits/64] &^= 1 << (w >> TagBits % 64) }

func (m *marks) clear() {
	for _, i := range m.touched {
		m.bits[i] = 0
	}
	m.touched, m.kept = m.touched[:0], 0
}

// clearFrom clears the bits from an offset on, which must be no lower than the last time.
func (m *marks) clearFrom(start Word) {
	first := int(start / WordSize / 64)
	if first < len(m.bits) {
		m.bits[first] &= 1<<(start/WordSize%64) - 1
	}
	kept := m.touched[:m.kept]
	for _, i := range m.touched[m.kept:] {
		if i > first {
			m.bits[i] = 0
		} else if m.bits[i] != 0 {
			kept = append(kept, i)
		}
	}
	m.touched, m.kept = kept, len(kept)
}
