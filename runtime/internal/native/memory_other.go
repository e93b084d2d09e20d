//go:build !unix

package native

func reserve(int) ([]byte, error) { return nil, ErrUnsupported }
func release([]byte)              {}
func makeWritable([]byte) error   { return ErrUnsupported }
func makeExecutable([]byte) error { return ErrUnsupported }
