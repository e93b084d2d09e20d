package wire

// A Term is a term as it travels, with its variables under global names.
// A list cell is the structure '.'/2.
//
// A decoded term is as deep as its sender likes, so do not walk one by recursion.
type Term struct {
	Kind     NodeKind
	Constant Constant // of a ConstantNode
	Name     Name     // of a VariableNode
	Functor  string   // of a StructureNode
	Args     []Term
}

// AppendTerm appends the encoding of t.
func AppendTerm(b []byte, t Term) []byte {
	for todo := (preorder{{t}}); len(todo) > 0; {
		switch t := todo.pop(); t.Kind {
		case VariableNode:
			b = AppendVariable(b, t.Name)
		case StructureNode:
			b = AppendStructure(b, t.Functor, len(t.Args))
			todo = append(todo, t.Args)
		default:
			b = AppendConstant(b, t.Constant)
		}
	}
	return b
}

// DecodeTerm decodes b, which must be exactly one term.
func DecodeTerm(b []byte) (Term, error) {
	s := NewScanner(b)
	root := make([]Term, 1)
	for todo := (preorder{root}); len(todo) > 0; {
		var n Node
		if err := s.Next(&n); err != nil {
			return Term{}, err
		}
		t := todo.pop()
		t.Kind = n.Kind
		switch n.Kind {
		case ConstantNode:
			t.Constant = n.constant()
		case VariableNode:
			t.Name = n.name()
		case StructureNode:
			t.Functor, t.Args = string(n.Text), make([]Term, n.Arity)
			todo = append(todo, t.Args)
		}
	}
	if err := s.finish(); err != nil {
		return Term{}, err
	}
	return root[0], nil
}

// preorder is a stack of the arguments that a walk has yet to visit. A row
// goes when its last term is taken, so a list needs only one.
type preorder [][]Term

func (p *preorder) pop() *Term {
	top := len(*p) - 1
	row := (*p)[top]
	if len(row) == 1 {
		*p = (*p)[:top]
	} else {
		(*p)[top] = row[1:]
	}
	return &row[0]
}
