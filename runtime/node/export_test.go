package node

// Quietly calls f while the node does nothing.
func (n *Node) Quietly(f func()) {
	n.mu.Lock()
	defer n.mu.Unlock()
	f()
}
