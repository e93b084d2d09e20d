package node

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"math"
	"slices"
	"strconv"
	"strings"

	"glpc/internal/hoststack"
	"glpc/internal/wire"
	"glpc/runtime/internal/heap"
)

var (
	errNoTerm    = errors.New("null is no term")
	errNotGround = errors.New("only a ground term can be given")
	errTooDeep   = fmt.Errorf("the term is nested deeper than %d", heap.MaxJSONDepth)
)

// encode returns the canonical encoding of t. The error wraps errNotGround only if t is well formed.
func (t Term) encode() ([]byte, error) {
	if len(t.json) > heap.MaxText {
		return nil, heap.ErrTooLong
	}
	decoder := json.NewDecoder(strings.NewReader(t.String()))
	decoder.UseNumber()
	var value any
	if err := decoder.Decode(&value); err != nil {
		return nil, err
	}
	var e termEncoder
	if err := e.term(value, 0); err != nil {
		return nil, err
	}
	if e.lacks != "" {
		return nil, fmt.Errorf("%w, and this one has a %q in it", errNotGround, e.lacks)
	}
	return e.out, nil
}

// A termEncoder turns decoded JSON into a term's encoding. It recurses to [heap.MaxJSONDepth] at most.
type termEncoder struct {
	out []byte
	// lacks is the key of an object that stands for no ground term, if one has been met.
	lacks string
}

func (e *termEncoder) constant(c wire.Constant) { e.out = wire.AppendConstant(e.out, c) }

func (e *termEncoder) term(value any, depth int) error {
	hoststack.Spare()
	switch v := value.(type) {
	case string:
		e.constant(wire.Constant{Kind: wire.String, Text: v})
	case bool:
		c := wire.Constant{Kind: wire.Boolean}
		if v {
			c.Int = 1
		}
		e.constant(c)
	case json.Number:
		return e.number(string(v))
	case []any:
		if err := e.cells(v, depth); err != nil {
			return err
		}
		e.constant(wire.Constant{Kind: wire.Nil})
	case map[string]any:
		return e.object(v, depth)
	default:
		return errNoTerm
	}
	return nil
}

func (e *termEncoder) part(value any, depth int) error {
	if depth == heap.MaxJSONDepth {
		return errTooDeep
	}
	return e.term(value, depth+1)
}

func (e *termEncoder) number(text string) (err error) {
	c := wire.Constant{Kind: wire.Integer}
	if strings.ContainsAny(text, ".eE") {
		c.Kind = wire.Real
		c.Real, err = strconv.ParseFloat(text, 64)
	} else {
		c.Int, err = strconv.ParseInt(text, 10, 64)
	}
	if err != nil {
		return fmt.Errorf("the number %.40s does not fit in 64 bits", text)
	}
	e.constant(c)
	return nil
}

// cells leaves the list's tail to the caller.
func (e *termEncoder) cells(elements []any, depth int) error {
	for _, element := range elements {
		e.out = wire.AppendStructure(e.out, ".", 2)
		if err := e.part(element, depth); err != nil {
			return err
		}
	}
	return nil
}

func (e *termEncoder) structure(functor string, args []any, depth int) error {
	e.out = wire.AppendStructure(e.out, functor, len(args))
	for _, arg := range args {
		if err := e.part(arg, depth); err != nil {
			return err
		}
	}
	return nil
}

func (e *termEncoder) object(o map[string]any, depth int) error {
	if len(o) == 1 {
		for key, value := range o {
			return e.special(key, value)
		}
	}
	functor, hasFunctor := o["functor"].(string)
	args, _ := o["args"].([]any)
	elements, _ := o["list"].([]any)
	switch {
	case len(o) == 2 && hasFunctor && len(args) > 0:
		return e.structure(functor, args, depth)
	case len(o) == 2 && len(elements) > 0 && o["tail"] != nil:
		if err := e.cells(elements, depth); err != nil {
			return err
		}
		return e.part(o["tail"], depth)
	}
	return errObject(slices.Sorted(maps.Keys(o))...)
}

func errObject(keys ...string) error {
	return fmt.Errorf(`this object with the keys %.20q is no term; a structure is {"functor":"f","args":[...]}, with at least one argument`, keys[:min(len(keys), 4)])
}

var specialReals = map[string]float64{"inf": math.Inf(1), "-inf": math.Inf(-1), "nan": math.NaN()}

// special takes an object that has one key.
func (e *termEncoder) special(key string, value any) error {
	text, isText := value.(string)
	x, isReal := specialReals[text]
	_, isNumber := value.(json.Number)
	switch {
	case key == "real" && isReal:
		e.constant(wire.Constant{Kind: wire.Real, Real: x})
	case key == "glp" && isText:
		encoded, err := encodeText(text)
		e.out = append(e.out, encoded...)
		return err
	case key == "question" && isNumber, key == "module" && isText, (key == "reader" || key == "mutual_ref" || key == "cut") && value == true:
		e.lacks = key
	default:
		return errObject(key)
	}
	return nil
}
