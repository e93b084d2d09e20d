package node_test

func (*end) Site() string { return "" }
