package std_test

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"fmt"
	"reflect"
	"regexp"
	"strings"
	"testing"
	"unicode/utf8"

	"pgregory.net/rapid"

	"glpc/frontend"
	"glpc/runtime"
)

var (
	awkwardText = rapid.OneOf(rapid.StringN(0, 8, -1), rapid.StringOfN(rapid.RuneFrom([]rune("ab ,;\"\\\n\r\t[]é😀")), 0, 8, -1))
	placed      = regexp.MustCompile(`^error\('line \d+, column \d+: `)
)

func jsonValues(depth int) *rapid.Generator[any] {
	kinds := []*rapid.Generator[any]{
		rapid.Just[any](nil), rapid.Bool().AsAny(), rapid.Int64().AsAny(), rapid.Float64().AsAny(), awkwardText.AsAny(),
	}
	if depth > 0 {
		inner := jsonValues(depth - 1)
		kinds = append(kinds, rapid.SliceOfN(inner, 0, 4).AsAny(), rapid.MapOfN(awkwardText, inner, 0, 4).AsAny())
	}
	return rapid.OneOf(kinds...)
}

// damaged changes a few characters of a text, or none.
func damaged(t *rapid.T, text string) string {
	characters := []rune(text)
	for range rapid.IntRange(0, 2).Draw(t, "changes") {
		at := rapid.IntRange(0, len(characters)).Draw(t, "at")
		cut := min(at+rapid.IntRange(0, 1).Draw(t, "cut"), len(characters))
		added := rapid.SliceOfN(rapid.RuneFrom([]rune("\",:;[]{}\\\n\r 0-e.u")), 0, 1).Draw(t, "added")
		characters = append(append(characters[:at:at], added...), characters[cut:]...)
	}
	return string(characters)
}

// goValue turns a Json term into what encoding/json gives.
func goValue(t *frontend.Term) any {
	if t.Text == "null" {
		return nil
	}
	switch inner := t.Args[0]; t.Text {
	case "bool":
		return inner.Text == "true"
	case "number":
		return inner.Real + float64(inner.Int)
	case "array":
		values := []any{}
		for _, element := range inner.Args {
			values = append(values, goValue(element))
		}
		return values
	case "object":
		members := map[string]any{}
		for _, pair := range inner.Args {
			members[pair.Args[0].Text] = goValue(pair.Args[1])
		}
		return members
	}
	return t.Args[0].Text
}

func printed(t failer, goal, argument string) string {
	var text strings.Builder
	run(t, whole(), goal, runtime.Options{IO: runtime.IO{Arguments: []string{argument}, Print: func(s string) { text.WriteString(s) }}})
	return text.String()
}

func checkJSON(t failer, text string) {
	var want any
	got := answer(t, "argument(S), json_parse(S?, R)", text)
	if json.Unmarshal([]byte(strings.TrimPrefix(text, "\uFEFF")), &want) != nil {
		if !placed.MatchString(got) {
			t.Fatalf("%q gives %s", text, got)
		}
		return
	}
	if result, err := frontend.ParseValue(got, 1<<20); err == nil && (result.Text != "ok" || !reflect.DeepEqual(goValue(result.Args[0]), want)) {
		t.Fatalf("%q gives %s, want %v", text, got, want)
	}
	for _, printer := range []string{"json_print", "json_pretty"} {
		var back any
		again := printed(t, "argument(S), json_parse(S?, R), value(R?, J), "+printer+"(J?, T), print_text([T?])", text)
		if err := json.Unmarshal([]byte(again), &back); err != nil || !reflect.DeepEqual(back, want) {
			t.Fatalf("%q is printed as %q: %v", text, again, err)
		}
	}
}

func TestJSONAgreesWithGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		text, _ := json.MarshalIndent(jsonValues(3).Draw(t, "value"), "", rapid.SampledFrom([]string{"", "\t"}).Draw(t, "indent"))
		checkJSON(t, string(text))
		checkJSON(t, damaged(t, string(text)))
	})
}

func TestJSONFaultsNameTheirCause(t *testing.T) {
	for text, want := range map[string]string{
		"":                 "line 1, column 1: the text is empty",
		"[1,\n 2":          "line 2, column 3: the text ends too soon",
		"{\"é\": 1,\n}":    "line 1, column 8: a comma cannot come before }",
		`{"é" 1}`:          `line 1, column 6: \'1\' cannot stand here`,
		`{'a': 1}`:         "line 1, column 2: a string needs straight double quotes",
		`{a: 1}`:           `line 1, column 2: \'a\' is not JSON`,
		`[nul]`:            `line 1, column 2: \'nul\' is not JSON`,
		"[\"a\nb\"]":       "line 1, column 4: a string is not closed",
		`"C:\dir"`:         "line 1, column 5: this is no escape",
		"1 2":              "line 1, column 3: more text follows the value",
		"[1, // one\n 2]":  "line 1, column 5: JSON has no comments",
		"[\u00a01]":        "line 1, column 2: the character U+00A0 cannot stand here",
		"[1e999]":          "line 1, column 2: the number is too large",
		nested(10_001, ""): "line 1, column 10001: arrays and objects are nested more than 10,000 deep",
	} {
		if got := answer(t, "argument(S), json_parse(S?, R)", text); !strings.HasPrefix(got, "error('"+want) {
			t.Errorf("%.20q gives %.200s, want %s", text, got, want)
		}
	}
}

func nested(depth int, inner string) string {
	return strings.Repeat("[", depth) + inner + strings.Repeat("]", depth)
}

func TestJSONKeepsNumbersAndDepth(t *testing.T) {
	for _, text := range []string{"[9223372036854775807,-1,2.0,1e+21,1e-7]", nested(10_000, "null")} {
		if got := printed(t, "argument(S), json_parse(S?, R), value(R?, J), json_print(J?, T), print_text([T?])", text); got != text {
			t.Errorf("%.80s is printed as %.80s", text, got)
		}
	}
	expect(t, "'[null]'", "X := exp(1000), json_print(array([number(X?)]), R)")
}

func goCSV(text string, separator rune) ([][]string, error) {
	reader := csv.NewReader(strings.NewReader(strings.TrimPrefix(text, "\uFEFF")))
	reader.Comma, reader.FieldsPerRecord = separator, -1
	return reader.ReadAll()
}

func checkCSV(t failer, text string, separator rune) {
	got := answer(t, fmt.Sprintf("argument(S), csv_parse(S?, '%c', R)", separator), text)
	rows, err := goCSV(text, separator)
	if err != nil && !placed.MatchString(got) || err == nil && got != "ok("+list(rows, stringList)+")" {
		t.Fatalf("%q gives %s, want %q, %v", text, got, rows, err)
	}
	if err != nil || strings.Contains(text, "\r\r") { // which reads as a CRLF, and is printed as one
		return
	}
	again := printed(t, fmt.Sprintf("argument(S), csv_parse(S?, '%c', R), value(R?, Rows), csv_print(Rows?, '%[1]c', T), print_text([T?])", separator), text)
	if back, err := goCSV(again, separator); err != nil || !reflect.DeepEqual(back, rows) {
		t.Fatalf("%q is printed as %q: %v", rows, again, err)
	}
}

func TestCSVAgreesWithGo(t *testing.T) {
	rapid.Check(t, func(t *rapid.T) {
		var text bytes.Buffer
		writer := csv.NewWriter(&text)
		writer.Comma, writer.UseCRLF = rapid.SampledFrom([]rune(",;é")).Draw(t, "separator"), rapid.Bool().Draw(t, "CRLF")
		if err := writer.WriteAll(rapid.SliceOfN(rapid.SliceOfN(awkwardText, 1, 4), 0, 5).Draw(t, "rows")); err != nil {
			t.Fatal(err)
		}
		checkCSV(t, text.String(), writer.Comma)
		checkCSV(t, damaged(t, text.String()), writer.Comma)
	})
}

func TestCSVFaultsNameTheirCause(t *testing.T) {
	for text, want := range map[string]string{
		"a,b\né,5\"":            "line 2, column 4: a field that has a quote in it",
		"a\n\"é\";\"b\"":        "line 2, column 3: more follows the quote",
		"a\n\"b\",\"c\"\"\n\nd": "line 2, column 5: this quote is never closed",
	} {
		if got := answer(t, "argument(S), csv_parse(S?, R)", text); !strings.HasPrefix(got, "error('"+want) {
			t.Errorf("%q gives %s, want %s", text, got, want)
		}
	}
	for _, separator := range []string{"''", "ab", `'"'`, `'\n'`} {
		expect(t, "error('the separator must be one character, and not a quote or a line end')", "csv_parse(a, "+separator+", R)")
	}
}

func TestColumnsAsPeopleSaveThem(t *testing.T) {
	const goal = "argument(S), csv_columns(S?, [item, 'Price'], R)"
	for _, text := range []string{
		"item,price\ncafé,3\n", "\uFEFFITEM; Price \r\n cafe\u0301 ;3\r\n;\r\n  \r\n", "note\tprice\titem\t\n\"a,b,c,d\"\t3\tcafé\t\t\n",
	} {
		expect(t, "ok([['café', '3']])", goal, text)
	}
	expect(t, "ok([[tea, '']])", goal, "item,price\ntea")
	expect(t, `error('the row [tea, \'1\', \'200\'] has more fields than the first')`, goal, "item,price\ntea,1,200")
	expect(t, "error('the table is empty')", goal, "\n")
}

func FuzzFormats(f *testing.F) {
	f.Add(`{"a": [1, -2.5e3, "\u00e9\n", true, null]}`)
	f.Add("a,\"b\"\"c\"\r\n\"d\ne\",\n")
	f.Fuzz(func(t *testing.T, text string) {
		if utf8.ValidString(text) {
			checkJSON(t, text)
			checkCSV(t, text, ',')
		}
	})
}
