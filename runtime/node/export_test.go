package node

import (
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/seam"
)

// Quietly calls f while the node does nothing.
func (n *Node) Quietly(f func()) {
	n.mu.Lock()
	defer n.mu.Unlock()
	f()
}

// ThroughHeap returns what a program would give back for t, and whether it could be given and came back whole.
func ThroughHeap(t Term) (Term, bool) {
	encoded, err := t.encode()
	if err != nil {
		return Term{}, false
	}
	h := heap.New(heap.NewAtoms())
	value, err := h.Decode(encoded, heap.Decoder{})
	if err != nil {
		panic(err)
	}
	text, whole := h.JSON(value, heap.MaxJSON, nil)
	return Term{text}, whole
}

// SecretOf returns the secret in a sound link.
func SecretOf(link string) seam.Secret {
	t, _ := readLink(link)
	return t.secret
}
