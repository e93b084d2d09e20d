package kernel

import (
	"iter"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/cases"
	"golang.org/x/text/language"

	"glpc/runtime/internal/heap"
)

// The kernels of std#text that take strings apart and put them together.

// scanSteps is about what it costs to look at the characters in a word, one by one.
const scanSteps = 4

// scanned is textArgument for a kernel that goes through the characters.
func (k *Kernels) scanned(w heap.Word) (string, error) {
	text, err := k.textArgument(w)
	k.heap.ChargeBytes(len(text) * scanSteps)
	return text, err
}

// twoTexts returns the first two arguments, which are to be scanned.
func (k *Kernels) twoTexts(args []heap.Word) (first, second string, err error) {
	first, err = k.scanned(args[0])
	if err == nil {
		second, err = k.scanned(args[1])
	}
	return first, second, err
}

func (k *Kernels) integerArgument(w heap.Word) (int64, error) {
	n, ok := k.heap.IntOf(w)
	if !ok {
		return 0, k.expected("an integer", w)
	}
	return n, nil
}

func (k *Kernels) textLength(args []heap.Word) error {
	text, err := k.scanned(args[0])
	if err != nil {
		return err
	}
	return k.yield(args[1], heap.Integer(utf8.RuneCountInString(text)))
}

func (k *Kernels) textChars(args []heap.Word) error {
	text, err := k.scanned(args[0])
	if err != nil {
		return err
	}
	return k.yieldStrings(args[1], strings.SplitSeq(text, ""))
}

// textSlice gives those of the characters from From to From+Count-1 that the text has.
func (k *Kernels) textSlice(args []heap.Word) error {
	if !args[0].IsString() && args[0] != heap.Nil {
		return k.expected("a string", args[0])
	}
	from, err := k.integerArgument(args[1])
	if err != nil {
		return err
	}
	count, err := k.integerArgument(args[2])
	if err != nil {
		return err
	}
	if from < 0 {
		count = max(count, 0) + from
	}
	text := k.heap.Text(args[0])
	start := offsetOf(text, from)
	end := start + offsetOf(text[start:], count)
	k.machine.NoteText(end) // the rest is not read
	k.heap.ChargeBytes(end * scanSteps)
	return k.yieldString(args[3], text[start:end])
}

// offsetOf returns the bytes in the first n characters of text.
func offsetOf(text string, n int64) int {
	for offset := range text {
		if n <= 0 {
			return offset
		}
		n--
	}
	return len(text)
}

func (k *Kernels) textFind(args []heap.Word) error {
	text, part, err := k.twoTexts(args)
	if err != nil {
		return err
	}
	at := searchFor(part).index(text)
	if at < 0 {
		return k.yieldNone(args[2])
	}
	return k.yieldSome(args[2], heap.Integer(utf8.RuneCountInString(text[:at])))
}

func (k *Kernels) textSplit(args []heap.Word) error {
	text, separator, err := k.twoTexts(args)
	if err != nil {
		return err
	}
	return k.yieldStrings(args[2], searchFor(separator).split(text))
}

func (k *Kernels) textWords(args []heap.Word) error {
	text, err := k.scanned(args[0])
	if err != nil {
		return err
	}
	return k.yieldStrings(args[1], strings.FieldsSeq(text))
}

func (k *Kernels) textTokens(args []heap.Word) error {
	text, err := k.scanned(args[0])
	if err != nil {
		return err
	}
	k.heap.Charge(len(text) * tableSteps)
	return k.yieldStrings(args[1], tokens(text))
}

// tokens yields the runs of letters, marks and digits, with any apostrophe that has one on each side.
func tokens(text string) iter.Seq[string] {
	inWord := func(r rune) bool {
		return unicode.IsLetter(r) || unicode.IsNumber(r) || r > unicode.MaxASCII && unicode.IsMark(r)
	}
	return func(yield func(string) bool) {
		start := -1
		for i, r := range text {
			joins := inWord(r)
			if start >= 0 && (r == '\'' || r == '’') {
				next, _ := utf8.DecodeRuneInString(text[i+utf8.RuneLen(r):])
				joins = inWord(next)
			}
			switch {
			case joins && start < 0:
				start = i
			case !joins && start >= 0:
				if !yield(text[start:i]) {
					return
				}
				start = -1
			}
		}
		if start >= 0 {
			yield(text[start:])
		}
	}
}

func (k *Kernels) textJoin(args []heap.Word) error {
	separator, err := k.textArgument(args[1])
	if err != nil {
		return err
	}
	return k.join(args[0], separator, args[2])
}

func (k *Kernels) textReplace(args []heap.Word) error {
	text, old, err := k.twoTexts(args)
	if err != nil {
		return err
	}
	replacement, err := k.textArgument(args[2])
	if err != nil {
		return err
	}
	if old == "" { // there is nothing to look for
		return k.yieldString(args[3], text)
	}
	search, matches := searchFor(old), -1
	for range search.split(text) {
		matches++
	}
	k.heap.Charge(scanSteps * matches)
	length := int(min(int64(len(text))+int64(matches)*int64(len(replacement)-len(old)), math.MaxInt32))
	if err := k.admitText(length); err != nil {
		return err
	}
	k.machine.NoteText(length)
	result, between := slices.Grow(k.buffers.text[:0], length), ""
	for part := range search.split(text) {
		result = append(append(result, between...), part...)
		between = replacement
	}
	return k.yield(args[3], k.newString(result))
}

func (k *Kernels) textStrip(args []heap.Word) error {
	text, unwanted, err := k.twoTexts(args)
	if err != nil {
		return err
	}
	if len(unwanted) <= longPart {
		return k.yieldString(args[2], strings.Trim(text, unwanted))
	}
	set := map[rune]bool{} // strings.Trim would read them all for each character
	for _, r := range unwanted {
		set[r] = true
	}
	k.heap.Charge(scanSteps * (len(text) + len(unwanted)))
	return k.yieldString(args[2], strings.TrimFunc(text, func(r rune) bool { return set[r] }))
}

// tableSteps is about what it costs to look a byte up in Unicode's tables.
const tableSteps = 4

// mapsText makes the kernel that gives f of a string.
func mapsText(f func(string) string) kernelFunc {
	return func(k *Kernels, args []heap.Word) error {
		text, err := k.scanned(args[0])
		if err != nil {
			return err
		}
		if !isASCII(text) {
			k.heap.Charge(len(text) * tableSteps)
		}
		return k.yieldString(args[1], f(text))
	}
}

func trimStart(text string) string { return strings.TrimLeftFunc(text, unicode.IsSpace) }

func trimEnd(text string) string { return strings.TrimRightFunc(text, unicode.IsSpace) }

// lower and upper use Unicode's full mappings, in which ß is SS and a word's last Σ is ς.

func lower(text string) string {
	if isASCII(text) {
		return strings.ToLower(text)
	}
	return cases.Lower(language.Und).String(text)
}

func upper(text string) string {
	if isASCII(text) {
		return strings.ToUpper(text)
	}
	return cases.Upper(language.Und).String(text)
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

func (k *Kernels) textToCodes(args []heap.Word) error {
	text, err := k.scanned(args[0])
	if err != nil {
		return err
	}
	var codes openList
	b := k.builder()
	for _, r := range text {
		if err := b.add(&codes, heap.Integer(int(r))); err != nil {
			return err
		}
	}
	return k.yield(args[1], codes.term())
}

// textFromCodes gives U+FFFD for a number that is no character.
func (k *Kernels) textFromCodes(args []heap.Word) error {
	codes, err := k.elements(args[0])
	if err != nil {
		return err
	}
	text := k.buffers.text[:0]
	for _, w := range codes {
		code, err := k.integerArgument(w)
		if err != nil {
			return err
		}
		if code < 0 || code > unicode.MaxRune {
			code = utf8.RuneError
		}
		text = utf8.AppendRune(text, rune(code))
	}
	k.machine.NoteText(len(text))
	k.heap.Charge(len(codes))
	return k.yieldString(args[1], heap.Frozen(text))
}
