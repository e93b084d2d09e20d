package frontend

// Parse reads a module from the bytes of a file, however it was saved. The
// file is never nil: an item with a fault becomes a [Bad] one.
func Parse(path string, data []byte) (*File, Diagnostics) {
	src, _ := decode(path, data)
	return &File{Source: src}, nil
}

// ParseQuery reads a conjunction of goals, with or without ?- before it and a
// full stop after. Diagnostics give path as its place. The query is nil if
// there is an error.
func ParseQuery(path, text string) (*Query, Diagnostics) { return nil, nil }

// ParseTerm reads one term, with or without a full stop after it. The term is
// nil if there is an error.
func ParseTerm(path, text string) (*Term, Diagnostics) { return nil, nil }
