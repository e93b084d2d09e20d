package main

import (
	"errors"
	"testing"
)

func TestShrinkKeepsTheMemory(t *testing.T) {
	const (
		before, after = "\x00asm\x01\x00\x00\x00\x05\x03\x01\x00\x01", "\x00\x02\x01n"
		scattered     = "\x0b\x0e\x02" + "\x00\x41\x05\x0b\x01c" + "\x00\x41\x01\x0b\x02ab"
		whole         = "\x0b\x0c\x01" + "\x00\x41\x00\x0b\x06\x00ab\x00\x00c"
	)
	if got, err := shrink([]byte(before + scattered + after)); err != nil || string(got) != before+whole+after {
		t.Errorf("got %q and %v", got, err)
	}
	for end := 1; end < len(scattered); end++ {
		if _, err := shrink([]byte(before + scattered[:end])); !errors.Is(err, errNotWasm) {
			t.Errorf("a module cut after %d bytes of data gave %v", end, err)
		}
	}
}
