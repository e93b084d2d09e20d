package engine

import (
	"slices"

	"glpc/runtime/internal/heap"
)

// identical is =?=. It holds of two equal ground terms, and is pending if
// assigning their readers could make them so.
func (m *Machine) identical(x, y heap.Word) verdict {
	// Readers are given trial values, so that one which occurs twice is seen to
	// need the same value in both places.
	var trial []change
	metReader := false
	possible := m.Zip(x, y, func(a, b heap.Side) bool {
		reader, value := a.Term, b.Term
		if reader.Tag() != heap.TagReader {
			reader, value = value, reader
		}
		if reader.Tag() != heap.TagReader || value.Tag() == heap.TagWriter {
			return false
		}
		if metReader = true; reader != value {
			trial = append(trial, change{at: reader, old: m.At(reader), new: value})
			m.Set(reader, value)
		}
		return true
	})
	possible = possible && !slices.ContainsFunc(trial, m.containsItself)
	for _, c := range trial {
		m.Set(c.at, c.old)
	}
	if !possible || !metReader {
		return verdictOf(possible)
	}

	// What stands opposite a reader has not been looked into.
	_, possible = m.Leaves(func(leaf heap.Word) bool {
		if leaf.Tag() == heap.TagReader {
			m.try.leaves = append(m.try.leaves, leaf)
			return true
		}
		return m.SameConstant(leaf, leaf) // not a writer, a mutual reference or NaN
	}, x, y)
	if !possible {
		return fails
	}
	return pending
}

// containsItself reports whether a reader is inside its own trial value.
func (m *Machine) containsItself(trial change) bool {
	m.Set(trial.at, trial.old)
	_, absent := m.Leaves(func(leaf heap.Word) bool { return leaf != trial.at }, trial.new)
	m.Set(trial.at, trial.new)
	return !absent
}
