package main

import (
	"encoding/hex"
	"errors"
	"math"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
)

// plainFlag gives cmd the flag of every command that shows a program's output.
func plainFlag(cmd *cobra.Command, plain *bool) {
	cmd.Flags().BoolVar(plain, "plain", false, "show the strings in the program's output without quotes or escapes")
}

// A hexFlag is a hash or a public key.
type hexFlag struct{ value *[32]byte }

func (f *hexFlag) Type() string { return "HEX" }

func (f *hexFlag) String() string {
	if f.value == nil {
		return ""
	}
	return hex.EncodeToString(f.value[:])
}

func (f *hexFlag) Set(text string) error {
	bytes, err := hex.DecodeString(strings.TrimSpace(text))
	if err != nil || len(bytes) != len(f.value) {
		return errors.New("it must be 64 hex digits")
	}
	f.value = (*[32]byte)(bytes)
	return nil
}

// A sizeFlag is a number of bytes, such as 64MiB.
type sizeFlag int64

var sizeUnits = map[string]float64{
	"": 1, "b": 1,
	"k": 1 << 10, "kib": 1 << 10, "kb": 1e3,
	"m": 1 << 20, "mib": 1 << 20, "mb": 1e6,
	"g": 1 << 30, "gib": 1 << 30, "gb": 1e9,
	"t": 1 << 40, "tib": 1 << 40, "tb": 1e12,
}

func (f *sizeFlag) Type() string { return "SIZE" }

func (f *sizeFlag) String() string { return strconv.FormatInt(int64(*f), 10) }

func (f *sizeFlag) Set(text string) error {
	unit := strings.TrimLeft(text, "0123456789.")
	count, err := strconv.ParseFloat(strings.TrimSuffix(text, unit), 64)
	size := count * sizeUnits[strings.ToLower(strings.TrimSpace(unit))]
	if err != nil || size < 1 || size >= math.MaxInt64 {
		return errors.New("it must be a size such as 64MiB or 2GB")
	}
	*f = sizeFlag(size)
	return nil
}
