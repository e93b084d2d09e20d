package kernel

import (
	"math"
	"strconv"
	"strings"

	"glpc/internal/spelling"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/number"
)

// parseDecimal reads a sign, digits, a fraction and an exponent. It gives an integer if the
// text is one that fits, and otherwise the nearest real, unless that is infinite.
func parseDecimal(text string) (number.Number, bool) {
	// ParseFloat knows the grammar, but also takes NaN, Inf and hexadecimal.
	if strings.Trim(text, "0123456789+-.eE") != "" {
		return number.Number{}, false
	}
	if !strings.ContainsAny(text, ".eE") {
		if i, err := strconv.ParseInt(text, 10, 64); err == nil {
			return number.Int(i), true
		}
	}
	x, err := strconv.ParseFloat(text, 64)
	return number.Real(x), err == nil
}

// realSteps is about what it costs to read a real.
const realSteps = 32

func (k *Kernels) textToNumber(args []heap.Word) error {
	text, err := k.scanned(args[0])
	if err != nil {
		return err
	}
	k.heap.Charge(realSteps + len(text))
	n, ok := parseDecimal(text)
	if !ok {
		return k.yieldNone(args[1])
	}
	return k.yieldSome(args[1], k.heap.Number(n))
}

// maxDecimals is how many the smallest real needs.
const maxDecimals = 1074

func (k *Kernels) textFixed(args []heap.Word) error {
	n, ok := k.heap.NumberOf(args[0])
	if !ok {
		return k.expected("a number", args[0])
	}
	decimals, err := k.integerArgument(args[1])
	if err != nil {
		return err
	}
	return k.yieldString(args[2], fixed(n, int(min(max(decimals, 0), maxDecimals))))
}

func fixed(n number.Number, decimals int) string {
	switch {
	case !n.IsReal: // which a real might not hold
		return strconv.FormatInt(n.Int, 10) + strconv.FormatFloat(0, 'f', decimals, 64)[1:]
	case !isFinite(n.Real):
		return spelling.Real(n.Real)
	}
	text := strconv.FormatFloat(n.Real, 'f', decimals, 64)
	if strings.Trim(text, "-0.") == "" {
		return strings.TrimPrefix(text, "-")
	}
	return text
}

func isFinite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }
