package node

// Meters returns how many slices the agent has run, and the bytes that it takes.
func (n *Node) Meters() (runs, bytes int64) {
	n.mu.Lock()
	defer n.mu.Unlock()
	bytes, _ = n.agent.Machine.Footprint()
	return n.agent.Machine.Stats().Runs, bytes
}
