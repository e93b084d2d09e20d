// Package layout breaks text into lines, in time that is linear in its size.
//
// A document is words with possible breaks between them, in nested groups. As
// in Oppen's algorithm, one pass measures how far it is from each group or
// break to the next place where a line could end, and a second writes.
package layout

import (
	"unicode/utf8"

	"glpc/internal/memory"
)

// The measures of a page, in characters.
const (
	Width = 100
	Step  = 4 // of indentation

	// maxAlign is the last column at which a group is aligned. It also bounds
	// indentation, or deep nesting would take quadratic room.
	maxAlign = 48
)

// A Group says how the breaks directly inside it are taken.
type Group struct {
	// Together takes all the breaks unless the group fits on one line.
	// Otherwise each is taken only if what follows it does not fit.
	Together bool
	// Indent is counted from the column at which the group opens.
	Indent int8
}

type kind uint8

const (
	word kind = iota
	remark
	space
	softBreak
	newLine
	blankLine
	opening
	closing
)

type piece struct {
	text  string
	reach int32 // of an opening or a softBreak: the width up to the next break that is no deeper
	kind  kind
	group Group
	split bool // an opening whose group holds a line end
}

// A Document is text whose lines are yet to be chosen. The zero value is empty.
type Document struct {
	pieces []piece // those that are not yet on the page
	page   page
}

func (d *Document) add(p piece) { d.pieces = append(memory.Doubled(d.pieces), p) }

// Word adds text that is never broken.
func (d *Document) Word(text string) { d.add(piece{kind: word, text: text}) }

// Remark ends the line with text that has no bearing on where lines break.
// The remarks of adjacent lines are aligned.
func (d *Document) Remark(text string) {
	d.add(piece{kind: remark, text: text})
	d.NewLine()
}

// Space adds a space, unless there is one or the line ends or begins here.
func (d *Document) Space() { d.add(piece{kind: space}) }

// Break adds a space at which the line may end.
func (d *Document) Break() { d.add(piece{kind: softBreak}) }

// NewLine ends the line, unless it is empty.
func (d *Document) NewLine() { d.add(piece{kind: newLine}) }

// BlankLine sees that one empty line comes before the next word.
func (d *Document) BlankLine() { d.add(piece{kind: blankLine}) }

// Open begins a group.
func (d *Document) Open(g Group) { d.add(piece{kind: opening, group: g}) }

// Close ends the innermost group.
func (d *Document) Close() {
	// A group of one word has no break to govern, and most groups are such.
	if n := len(d.pieces); n >= 2 && d.pieces[n-2].kind == opening && d.pieces[n-1].kind == word {
		d.pieces = append(d.pieces[:n-2], d.pieces[n-1])
		return
	}
	d.add(piece{kind: closing})
}

// measure fills in each piece's reach and split.
func (d *Document) measure() {
	type unmeasured struct{ index, depth, start int }
	var (
		waiting []unmeasured
		open    []int // the openings around this piece
		total   int
		spaced  bool
	)
	settle := func(depth int) {
		for n := len(waiting); n > 0 && waiting[n-1].depth >= depth; n-- {
			last := waiting[n-1]
			d.pieces[last.index].reach = int32(min(total-last.start, Width+1))
			waiting = waiting[:n-1]
		}
	}
	for i, p := range d.pieces {
		switch depth := len(open); p.kind {
		case word:
			if spaced {
				total++
			}
			total, spaced = total+utf8.RuneCountInString(p.text), false
		case space:
			spaced = true
		case softBreak:
			settle(depth)
			waiting, spaced = append(waiting, unmeasured{i, depth, total}), true
		case newLine, blankLine:
			settle(0)
			if depth > 0 {
				d.pieces[open[depth-1]].split = true
			}
		case opening:
			if spaced {
				total, spaced = total+1, false
			}
			waiting, open = append(waiting, unmeasured{i, depth, total}), append(open, i)
		case closing:
			if depth > 1 && d.pieces[open[depth-1]].split {
				d.pieces[open[depth-2]].split = true
			}
			open = open[:depth-1]
		case remark: // it takes no room in its line
		}
	}
	settle(0)
}
