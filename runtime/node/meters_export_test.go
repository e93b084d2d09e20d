package node

// Meters returns how many slices the agent has run, and the bytes that it takes.
func (n *Node) Meters() (runs, bytes int64) {
	n.mu.Lock()
	defer n.mu.Unlock()
	bytes, _ = n.agent.Machine.Footprint()
	return n.agent.Machine.Stats().Runs, bytes
}

// Work returns the steps on the agent's work meter.
func (n *Node) Work() int64 {
	n.mu.Lock()
	defer n.mu.Unlock()
	return n.agent.Machine.Heap().Work
}
