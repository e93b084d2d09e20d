//go:build !unix

package mesh

func openFileLimit() int { return unlimited }
