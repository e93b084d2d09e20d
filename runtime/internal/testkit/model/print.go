package model

import (
	"slices"
	"strconv"
	"strings"

	"glpc/internal/spelling"
	"glpc/internal/wire"
)

// show prints a term that lies inside the given structures.
func (m *machine) show(t term, inside []*structure) string {
	switch t := resolve(t).(type) {
	case constant:
		return t.String()
	case reader:
		return "_?"
	case *structure:
		if slices.Contains(inside, t) || !m.spend() {
			return "..."
		}
		if t.isCell() {
			return m.showList(t, inside)
		}
		var args []string
		for _, arg := range t.args {
			args = append(args, m.show(arg, append(inside, t)))
		}
		return spelling.Functor(t.functor) + "(" + strings.Join(args, ", ") + ")"
	default:
		return "_"
	}
}

func (m *machine) showList(cell *structure, inside []*structure) string {
	var elements []string
	for {
		inside = append(inside, cell)
		elements = append(elements, m.show(cell.args[0], inside))
		tail := resolve(cell.args[1])
		if next, ok := tail.(*structure); ok && next.isCell() && !slices.Contains(inside, next) {
			cell = next
			continue
		}
		text := "[" + strings.Join(elements, ", ")
		if !isNil(tail) {
			text += " | " + m.show(tail, inside)
		}
		return text + "]"
	}
}

func (c constant) String() string {
	switch c.Kind {
	case wire.Nil:
		return "[]"
	case wire.Integer:
		return strconv.FormatInt(c.Int, 10)
	case wire.Real:
		return spelling.Real(c.Real)
	default:
		return spelling.String(c.Text)
	}
}
