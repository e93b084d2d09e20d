package main

import "testing"

func TestSizeFlag(t *testing.T) {
	const refused = 0
	for text, want := range map[string]sizeFlag{
		"4096": 4096, "64MiB": 64 << 20, "64m": 64 << 20, "2 GB": 2e9, "1.5KiB": 1536,
		"": refused, "0": refused, "-1": refused, "MiB": refused, "1XB": refused, "1.2.3": refused, "99999999999TiB": refused,
	} {
		var got sizeFlag
		if err := got.Set(text); got != want || (err != nil) != (want == refused) {
			t.Errorf("%q gives %d and the error %v, want %d", text, got, err, want)
		}
	}
}
