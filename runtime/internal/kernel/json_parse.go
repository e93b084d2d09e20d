package kernel

import (
	"encoding/json"
	"errors"
	"fmt"
	"slices"
	"strings"
	"unicode/utf8"

	"glpc/internal/spelling"
	"glpc/runtime/internal/heap"
)

const (
	jsonSpace = " \t\r\n"
	// maxJSONDepth is the limit of encoding/json.
	maxJSONDepth = 10_000
)

var errHugeNumber = errors.New("the number is too large for a real")

// jsonParse has encoding/json check the text. Its tokens are slow to come by, so the
// term is then built straight from the text, which needs no more checks.
func (k *Kernels) jsonParse(args []heap.Word) error {
	text, err := k.textArgument(args[0])
	if err != nil {
		return err
	}
	text = strings.TrimPrefix(text, "\uFEFF")
	if !json.Valid(bytesOf(text)) {
		offset, cause := jsonFault(text)
		return k.yieldFault(args[1], text, offset, cause)
	}
	r := jsonReader{builder: k.builder(), text: text}
	switch value, err := r.read(); {
	case errors.Is(err, errHugeNumber):
		return k.yieldFault(args[1], text, r.offset, err.Error())
	case err != nil:
		return err
	default:
		return k.yieldOK(args[1], value)
	}
}

// A jsonReader builds the term of a text that is valid.
type jsonReader struct {
	builder
	text   string
	offset int
	open   []jsonContainer
}

// A jsonContainer is an array or an object whose end has not come.
type jsonContainer struct {
	members  openList
	isObject bool
	name     heap.Word // of the member whose value is next, or 0
}

func (r *jsonReader) read() (heap.Word, error) {
	for {
		value, err := r.token()
		if err == nil && value != 0 {
			if len(r.open) == 0 {
				return value, nil
			}
			err = r.addMember(&r.open[len(r.open)-1], value)
		}
		if err != nil {
			return 0, err
		}
	}
}

func (r *jsonReader) addMember(c *jsonContainer, value heap.Word) error {
	if c.isObject {
		value, c.name = r.structure("pair", c.name, value), 0
	}
	return r.add(&c.members, value)
}

// token reads one token, and returns the value that it ends, or 0.
func (r *jsonReader) token() (heap.Word, error) {
	switch c := r.text[r.offset]; c {
	case '[', '{':
		r.open = append(r.open, jsonContainer{isObject: c == '{'})
	case ']', '}':
		r.offset++
		return r.close(), nil
	case '"':
		text := r.stringOf(r.quoted())
		if n := len(r.open); n > 0 && r.open[n-1].isObject && r.open[n-1].name == 0 {
			r.open[n-1].name = text
			return 0, nil
		}
		return r.structure("string", text), nil
	case ',', ':', ' ', '\t', '\r', '\n':
	default:
		return r.literal()
	}
	r.offset++
	return 0, nil
}

func (r *jsonReader) close() heap.Word {
	last := r.open[len(r.open)-1]
	r.open = r.open[:len(r.open)-1]
	if last.isObject {
		return r.structure("object", last.members.term())
	}
	return r.structure("array", last.members.term())
}

func (r *jsonReader) quoted() string {
	start, escaped := r.offset, false
	for r.offset++; r.text[r.offset] != '"'; r.offset++ {
		if r.text[r.offset] == '\\' {
			r.offset, escaped = r.offset+1, true
		}
	}
	r.offset++
	if !escaped {
		return r.text[start+1 : r.offset-1]
	}
	var text string
	_ = json.Unmarshal(bytesOf(r.text[start:r.offset]), &text) // it is valid
	return text
}

func (r *jsonReader) literal() (heap.Word, error) {
	word := r.text[r.offset:]
	if end := strings.IndexAny(word, ",]}"+jsonSpace); end >= 0 {
		word = word[:end]
	}
	var value heap.Word
	switch word {
	case "null":
		value = r.heap.Atom("null")
	case "true", "false":
		value = r.structure("bool", r.stringOf(word))
	default:
		n, ok := parseDecimal(word)
		if !ok {
			return 0, errHugeNumber
		}
		value = r.structure("number", r.heap.Number(n))
	}
	r.offset += len(word)
	return value, nil
}

// jsonFault says where an invalid text goes wrong. The words are our own, since a program
// sees them, and so they must not change with Go's.
func jsonFault(text string) (offset int, cause string) {
	// A byte that can stand nowhere tells a text that ends too soon from one whose last byte is wrong.
	fault, ok := errors.AsType[*json.SyntaxError](json.Unmarshal([]byte(text+"\x00"), new(json.RawMessage)))
	offset = len(text)
	if ok {
		offset = min(max(int(fault.Offset)-1, 0), offset)
	}
	before := strings.TrimRight(text[:offset], jsonSpace)
	depth, inString := jsonContext(before)
	found, _ := utf8.DecodeRuneInString(text[offset:])
	start, end := wordAround(text, offset)
	switch {
	case offset == len(text) && before == "":
		return offset, "the text is empty"
	case offset == len(text):
		return offset, "the text ends too soon"
	case inString && found < ' ':
		return offset, "a string is not closed, or has a line end or a control character that needs an escape"
	case inString:
		return offset, `this is no escape; write \\ for a backslash`
	case depth == 0 && json.Valid(bytesOf(before)):
		return offset, "more text follows the value"
	case depth == maxJSONDepth && (found == '[' || found == '{'):
		return offset, "arrays and objects are nested more than 10,000 deep"
	case (found == ']' || found == '}') && strings.HasSuffix(before, ","):
		return len(before) - 1, fmt.Sprintf("a comma cannot come before %c", found)
	case strings.ContainsRune("'‘’“”„", found):
		return offset, "a string needs straight double quotes"
	case found == '/' || found == '#':
		return offset, "JSON has no comments"
	case start < end:
		return start, spelling.Quote(text[start:end]) + " is not JSON, whose only words are true, false and null; a string needs double quotes"
	case found > '~' || found <= ' ':
		return offset, fmt.Sprintf("the character %U cannot stand here", found)
	}
	return offset, spelling.Quote(string(found)) + " cannot stand here"
}

// wordAround returns the ASCII letters about an offset, as far as a message needs them.
func wordAround(text string, offset int) (start, end int) {
	const reach = 20
	isLetter := func(i int) bool { return text[i]|0x20 >= 'a' && text[i]|0x20 <= 'z' }
	for start = offset; start > max(offset-reach, 0) && isLetter(start-1); {
		start--
	}
	for end = offset; end < min(offset+reach, len(text)) && isLetter(end); {
		end++
	}
	if slices.Contains([]string{"true", "false", "null", "e", "E"}, text[start:end]) { // the fault lies beside it
		return offset, offset
	}
	return start, end
}

// jsonContext returns how many brackets are open after the valid start of a text, and
// whether a string is.
func jsonContext(start string) (depth int, inString bool) {
	for i := 0; i < len(start); i++ {
		switch c := start[i]; {
		case c == '"':
			inString = !inString
		case c == '\\':
			i++
		case inString:
		case c == '[' || c == '{':
			depth++
		case c == ']' || c == '}':
			depth--
		}
	}
	return depth, inString
}
