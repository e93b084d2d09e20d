package node

import (
	"bytes"
	"encoding/json"
	"errors"
	"strings"

	"glpc/runtime/internal/heap"
)

// A Term is a GLP term as data. It cannot be changed, and is made and read through its JSON form:
//
//	tea                 "tea"
//	3                   3
//	3.0                 3.0, with a point or an exponent; {"real":"inf"}, "-inf" or "nan"
//	[a, b]              ["a","b"]
//	[a | b]             {"list":["a"],"tail":"b"}
//	f(a)                {"functor":"f","args":["a"]}
//
// These come from a program, and cannot be given to one:
//
//	the question ?1     {"question":1}
//	a reader            {"reader":true}
//	a module            {"module":"name"}
//	a mutual reference  {"mutual_ref":true}
//	a part left out     {"cut":true}: one inside itself, deeper than 2,000, or after 16 MiB
//
// A part that is given to a program may also be written in GLP, as {"glp":"f(a)"}.
// The zero Term is no term, and its form is null.
type Term struct{ json string }

// StringTerm returns the term that is the string s. Bytes that are not UTF-8 become U+FFFD.
func StringTerm(s string) Term {
	return Term{string(heap.AppendJSONString(nil, strings.ToValidUTF8(s, "\uFFFD")))}
}

// AsString returns the characters of t, if it is a string.
func (t Term) AsString() (s string, ok bool) {
	ok = strings.HasPrefix(t.json, `"`) && json.Unmarshal([]byte(t.json), &s) == nil
	return s, ok
}

// IsZero reports whether t is no term.
func (t Term) IsZero() bool { return t.json == "" }

// String returns the JSON form.
func (t Term) String() string {
	if t.IsZero() {
		return "null"
	}
	return t.json
}

// MarshalJSON returns the JSON form.
func (t Term) MarshalJSON() ([]byte, error) { return []byte(t.String()), nil }

// UnmarshalJSON reads the JSON form, or says why data is not one.
func (t *Term) UnmarshalJSON(data []byte) error {
	var compact bytes.Buffer
	if err := json.Compact(&compact, bytes.ToValidUTF8(data, []byte("\uFFFD"))); err != nil {
		return err
	}
	read := Term{compact.String()}
	if read.json == "null" {
		*t = Term{}
		return nil
	}
	if _, err := read.encode(); err != nil && !errors.Is(err, errNotGround) {
		return err
	}
	*t = read
	return nil
}
