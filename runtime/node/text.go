package node

import (
	"fmt"

	"glpc/frontend"
	"glpc/internal/hoststack"
	"glpc/internal/wire"
)

// inputPath stands for a file's path in the diagnostics of what the person types.
const inputPath = "<input>"

// encodeText returns the canonical encoding of a ground term.
func encodeText(text string) ([]byte, error) {
	term, problems := frontend.ParseTerm(inputPath, text)
	if err := problems.Err(); err != nil {
		return nil, err
	}
	var variable *frontend.Term
	term.Walk(func(t *frontend.Term) bool {
		if variable == nil && t.IsVariable() {
			variable = t
		}
		return true
	})
	if variable != nil {
		return nil, fmt.Errorf("%s is a variable, and only a ground term can be given; quote it if it is meant as a string", variable)
	}
	return appendTerm(nil, term), nil
}

func appendTerm(b []byte, t *frontend.Term) []byte {
	hoststack.Spare()
	var c wire.Constant
	switch t.Kind {
	case frontend.Structure:
		b = wire.AppendStructure(b, t.Text, len(t.Args))
		for _, arg := range t.Args {
			b = appendTerm(b, arg)
		}
		return b
	case frontend.List:
		for _, element := range t.Args {
			b = appendTerm(wire.AppendStructure(b, ".", 2), element)
		}
		if t.Tail != nil {
			return appendTerm(b, t.Tail)
		}
	case frontend.Integer:
		c = wire.Constant{Kind: wire.Integer, Int: t.Int}
	case frontend.Real:
		c = wire.Constant{Kind: wire.Real, Real: t.Real}
	case frontend.String:
		c = wire.Constant{Kind: wire.String, Text: t.Text}
	case frontend.Nil, frontend.Writer, frontend.Reader, frontend.TypeName:
	}
	return wire.AppendConstant(b, c)
}
