package vglp

// This file has the rules for an interactive type, and for Output.

// unfoldAll unfolds every type that root reaches, and returns the first flaw among them.
func (u *universe) unfoldAll(root position) *flaw {
	seen := map[*typ]bool{}
	for queue := []position{root}; len(queue) > 0; queue = queue[1:] {
		p := queue[0]
		u.unfold(p.typ)
		t := p.followed().typ
		if t.shape.kind == flawed {
			return t.shape.flaw.placed(p)
		}
		if !seen[t] {
			seen[t] = true
			queue = append(queue, t.parts()...)
		}
	}
	return nil
}

// A setting is what the rules need to know of the way down to a position.
type setting struct {
	byPerson   bool // the person writes it
	inSequence bool // it is an element of a stream or a list, or lies in one
	isElement  bool
	inAnswer   bool // the person writes something above it
	inHole     bool // the program writes something between that and here
}

// An inspector applies the rules to one type, which is unfolded.
type inspector struct {
	root position
	seen map[visit]bool
	// The first of each that lies inside an answer.
	hole, nested *position
}

type visit struct {
	*typ
	setting
}

// inspect returns the first rule that root breaks, or nil.
func (u *universe) inspect(root position) *flaw {
	if f := u.unfoldAll(root); f != nil {
		return f
	}
	in := &inspector{root: root.followed(), seen: map[visit]bool{}}
	if f := in.walk(root, setting{}); f != nil {
		return f
	}
	if in.hole != nil && in.nested != nil {
		return holeFlaw("has the program write "+in.hole.text+" in an answer that also holds "+in.nested.text, *in.hole)
	}
	return nil
}

func (in *inspector) walk(written position, here setting) *flaw {
	p := written.followed()
	here.byPerson = here.byPerson != p.dual
	if f := in.checkAuthor(written, here); f != nil {
		return f
	}
	if in.seen[visit{p.typ, here}] {
		return nil
	}
	in.seen[visit{p.typ, here}] = true
	if f := in.checkShape(written, here); f != nil {
		return f
	}
	below := setting{
		byPerson:   here.byPerson,
		inSequence: here.inSequence || p.isSequence(),
		isElement:  p.isSequence(),
		inAnswer:   here.inAnswer || here.byPerson,
		inHole:     here.inAnswer && !here.byPerson,
	}
	for _, part := range p.parts() {
		if f := in.walk(part, below); f != nil {
			return f
		}
	}
	return nil
}

// checkAuthor has the rules for a hole, which is a position of the program's inside an answer.
func (in *inspector) checkAuthor(p position, here setting) *flaw {
	switch {
	case here.inHole && here.byPerson:
		return holeFlaw("asks for "+p.text+" inside a part of an answer that the program writes", p)
	case !here.inAnswer || here.byPerson || here.inHole:
		return nil
	case here.isElement:
		return holeFlaw("has the program write each whole element of what the person adds to", p)
	case !in.root.dual:
		return holeFlaw("has the program write "+p.text+" inside an answer that is only a part of what is shown", p)
	case in.hole == nil:
		in.hole = &p
	}
	return nil
}

func holeFlaw(problem string, at position) *flaw {
	return &flaw{"vglp/hole", problem, "let the person answer, and show the rest by another question or on Output", at.at}
}

func (in *inspector) checkShape(written position, here setting) *flaw {
	t := written.followed().typ
	switch {
	case t.isSequence() && here.inSequence:
		return &flaw{"vglp/list", "has " + written.text + " inside another list or stream", "ask for each inner list by a question of its own", written.at}
	case t.shape.kind == stream && !here.byPerson:
		return &flaw{"vglp/list", "has the program write " + written.text + ", but only the person writes a Stream",
			"a question is shown once it is complete: write List, or put what keeps coming on Output", written.at}
	case t.isSequence() && here.inAnswer && here.byPerson && in.nested == nil:
		in.nested = &written
	}
	if _, recurs := t.find(func(p position) bool { return p.typ == t }); !recurs || t.isSequence() {
		return nil
	}
	if turned, found := t.find(isTurned); found {
		return &flaw{"vglp/recursion", "has a ? in the recursive type " + t.text, "to take turns with the person, call a volitional procedure for each turn", turned.at}
	}
	return nil
}
