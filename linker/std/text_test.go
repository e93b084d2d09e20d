package std_test

import (
	"fmt"
	"strconv"
	"strings"
	"testing"
	"time"
	"unicode/utf8"

	"pgregory.net/rapid"

	"glpc/internal/spelling"
	"glpc/runtime"
)

func TestTextAgreesWithGo(t *testing.T) {
	// Pieces that repeat make parts long enough for the linear search, with many near misses.
	pieces := rapid.SampledFrom([]string{"a", "b", "é", "😀", " ", "\u00a0", "\n", strings.Repeat("ab", 17), strings.Repeat("a", 33)})
	texts := func(most int) *rapid.Generator[string] {
		return rapid.Map(rapid.SliceOfN(pieces, 0, most), func(parts []string) string { return strings.Join(parts, "") })
	}
	rapid.Check(t, func(t *rapid.T) {
		part := texts(3).Draw(t, "part")
		text := strings.Join(rapid.SliceOfN(texts(4), 1, 3).Draw(t, "text"), part)
		s, p := spelling.Quote(text), spelling.Quote(part)
		expect(t, stringList(strings.Split(text, part)), "text_split("+s+", "+p+", R)")
		expect(t, spelling.String(text), "text_split("+s+", "+p+", Ps), text_join(Ps?, "+p+", R)")
		expect(t, stringList(strings.Fields(text)), "text_words("+s+", R)")
		expect(t, spelling.String(strings.TrimSpace(text)), "text_trim("+s+", R)")
		expect(t, spelling.String(strings.Trim(text, part)), "text_strip("+s+", "+p+", R)")
		expect(t, strconv.FormatBool(strings.HasPrefix(text, part)), "text_starts_with("+s+", "+p+", R)")
		expect(t, strconv.FormatBool(strings.HasSuffix(text, part)), "text_ends_with("+s+", "+p+", R)")
		found := "none"
		if before, _, ok := strings.Cut(text, part); ok {
			found = fmt.Sprintf("some(%d)", utf8.RuneCountInString(before))
		}
		expect(t, found, "text_find("+s+", "+p+", R)")
		if part != "" {
			expect(t, spelling.String(strings.ReplaceAll(text, part, "<>")), "text_replace("+s+", "+p+", '<>', R)")
		}

		characters := []rune(text)
		from, count := rapid.IntRange(-3, 50).Draw(t, "from"), rapid.IntRange(-3, 50).Draw(t, "count")
		within := func(i int) int { return min(max(i, 0), len(characters)) }
		expect(t, spelling.String(string(characters[within(from):within(from+max(count, 0))])), fmt.Sprintf("text_slice(%s, %d, %d, R)", s, from, count))
	})
}

func TestCorners(t *testing.T) {
	for goal, want := range map[string]string{
		"text_lower('ΟΔΟΣ İ', R)":                            "'οδος i̇'",
		"text_length([], R)":                                 "2",
		"text_from_codes([-1, 55296, 1114112], R)":           "'\uFFFD\uFFFD\uFFFD'",
		"text_replace(tea, '', x, R)":                        "tea",
		"text_lines('', R)":                                  "[]",
		"text_tokens('\\'l’été\\'s\\' 3½ हिन्दी', R)":        "['l’été\\'s', '3½', 'हिन्दी']",
		"text_fixed(-0.001, 2, R)":                           "'0.00'",
		"text_fixed(9007199254740993, -1, R)":                "'9007199254740993'",
		"text_to_number('+.5', R)":                           "some(0.5)",
		"text_to_number('9223372036854775808', R)":           "some(9223372036854776000.0)",
		"text_pad_start(teapot, 2, R)":                       "teapot",
		"range(9223372036854775807, 9223372036854775807, R)": "[9223372036854775807]",
		"range(1, 0, R)":                                     "[]",
		"take([a], -1, R)":                                   "[]",
		"take([a|Open?], 1, R)":                              "[a]",
		"drop([a], 5, R)":                                    "[]",
		"nth([a], -1, R)":                                    "none",
		"chunks([a, b], 0, R)":                               "[[a], [b]]",
		"member(a, [a|Open?], R)":                            "true",
		"time_parse('1998-12-31t23:59:60z', R)":              "some(915148800000)",
		"time_parse('1969-12-31 23:59:59.9999Z', R)":         "some(-1)",
		"time_weekday(-1, R)":                                "3",
	} {
		expect(t, want, goal)
	}
	for _, text := range []string{"", " 1", "1_000", "0x10", "NaN", "Inf", "1e999", "1e", "-", ".", "１"} {
		expect(t, "none", "argument(S), text_to_number(S?, R)", text)
	}
	for _, text := range []string{"2024-01-01", "2024-01-01T00:00:00", "2024-01-01T0:00:00Z", "2024-01-01T00:00:00,5Z", "2024-01-01T00:00:00+24:00"} {
		expect(t, "none", "argument(S), time_parse(S?, R)", text)
	}
}

func TestTimesComeBack(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		ms := rapid.Int64Range(-62_167_219_200_000, 253_402_300_799_999).Draw(t, "time")
		expect(t, fmt.Sprintf("some(%d)", ms), fmt.Sprintf("time_print(%d, S), time_parse(S?, R)", ms))
		expect(t, fmt.Sprintf("some(%d)", time.UnixMilli(ms).Unix()*1000), fmt.Sprintf("time_to_date(%d, D), time_from_date(D?, R)", ms))
		expect(t, fmt.Sprint((int(time.UnixMilli(ms).UTC().Weekday())+6)%7+1), fmt.Sprintf("time_weekday(%d, R)", ms))
	})
}

// A small input can ask for a result that no memory holds.
func TestHugeResultsAbort(t *testing.T) {
	m := compile(`
		-expose(std#list).
		-expose(std#text).
		wide(S?) :- text_repeat('a,', 1024, K), text_repeat(K?, 1024, S).
		tree(0, J, J?).
		tree(N, J, T?) :- N? > 0, ground(J?) | M := N? - 1, tree(M?, array([J?, J?]), T).`)
	for _, goal := range []string{
		"wide(S), text_chars(S?, _)", "wide(S), text_to_codes(S?, _)", "wide(S), text_split(S?, ',', _)", "wide(S), csv_parse(S?, _)",
		"wide(S), wide(T), text_replace(S?, a, T?, _)", "wide(S), repeat(a, 99, Ps), text_join(Ps?, S?, _)",
		"wide(S), repeat([S?], 99, Rows), csv_print(Rows?, _)", "tree(60, null, J), json_print(J?, _)",
		"wide(S), text_replace(S?, a, '1', T), text_build(['[', T?, '1]'], U), json_parse(U?, _)",
	} {
		var faults []runtime.Fault
		result := run(t, m, goal, runtime.Options{MaxMemory: 32 << 20, Fault: func(f runtime.Fault) { faults = append(faults, f) }})
		if len(faults) != 1 || faults[0].Kernel == "" || result.Stats.PeakHeap > 32<<20 {
			t.Errorf("%s: %+v, %+v", goal, faults, result.Stats)
		}
	}
}
