package heap

// AnyInOwnValue reports whether any of some assigned variables, given by their readers,
// occurs in its own value. Other cycles do not count.
//
// It finds the strongly connected components of the terms by the path-based method, and so
// takes linear time however many of the variables share a large value.
func (h *Heap) AnyInOwnValue(readers []Word) bool {
	const closed = -1
	var (
		wanted = map[Word]bool{}
		place  = map[Word]int{} // in open, or closed
		open   []Word           // the nodes whose components are not yet whole
		starts []int            // where in open a component may start
		todo   []Word           // a mark with a place in it stands for the end of that node
	)
	for _, reader := range readers {
		wanted[reader], todo = true, append(todo, reader)
	}
	for len(todo) > 0 {
		w := todo[len(todo)-1]
		todo = todo[:len(todo)-1]
		h.Charge(1)
		switch at, seen := place[w]; {
		case w.Tag() == TagMark && starts[len(starts)-1] == int(w.Int()):
			component := open[w.Int():]
			for _, node := range component {
				if wanted[node] && len(component) > 1 {
					return true
				}
				place[node] = closed
			}
			open, starts = open[:w.Int()], starts[:len(starts)-1]
		case seen:
			for at != closed && starts[len(starts)-1] > at {
				starts = starts[:len(starts)-1]
			}
		case w.IsCompound() || w.IsVar():
			place[w], starts = len(open), append(starts, len(open))
			todo = h.pushSuccessors(append(todo, Integer(len(open))|TagMark), w)
			open = append(open, w)
		}
	}
	return false
}

// pushSuccessors pushes what w points to, with no dereferencing. A list's tail may be a variable's cell.
func (h *Heap) pushSuccessors(todo []Word, w Word) []Word {
	switch {
	case w.Tag() == TagList:
		return append(todo, h.At(w), h.ArgAt(w, 1).Reader())
	case w.Tag() == TagStruct:
		return append(todo, h.fields(w)...)
	case h.At(w).Tag() != TagMark:
		return append(todo, h.At(w))
	}
	return todo
}
