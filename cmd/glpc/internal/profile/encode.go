package profile

import (
	"bytes"
	"compress/gzip"
	"time"

	"google.golang.org/protobuf/encoding/protowire"

	"glpc/runtime"
)

// The format is pprof's profile.proto, compressed. It is written here because pprof's own
// package compiles twenty patterns at start-up, which every command would pay for.

// The numbers of the fields that are used, by message.
const (
	profileSampleType, profileSample, profileMapping     = 1, 2, 3
	profileLocation, profileFunction, profileString      = 4, 5, 6
	profileDuration, profileDefaultType                  = 10, 14
	typeName, typeUnit                                   = 1, 2
	sampleLocation, sampleValue                          = 1, 2
	mappingID, mappingFile                               = 1, 5
	mappingHasFunctions, mappingHasFiles, mappingHasLine = 7, 8, 9
	locationID, locationMapping, locationLine            = 1, 2, 4
	lineFunction, lineNumber                             = 1, 2
	functionID, functionName, functionFile, functionLine = 1, 2, 4, 5
)

// theMapping stands for the program. It tells pprof not to look for a binary with symbols.
const theMapping = 1

// signature is the comment in the gzip header, by which a profile is known again.
const signature = "a profile by glpc"

// A Run is what a profile is of.
type Run struct {
	Program string
	Elapsed time.Duration
	Costs   []runtime.Cost
	Place   func(runtime.Cost) Place
}

// Encode returns the profile of a run. Each clause is one sample, with no caller,
// since a goal does not remember which goal made it.
func (r Run) Encode() []byte {
	e := &encoder{indices: map[string]int64{}}
	e.index("") // the format wants it first
	for _, t := range [][2]string{{"reductions", "count"}, {"suspensions", "count"}, {"memory", "bytes"}} {
		e.add(profileSampleType, message{}.number(typeName, e.index(t[0])).number(typeUnit, e.index(t[1])))
	}
	e.add(profileMapping, message{}.number(mappingID, theMapping).number(mappingFile, e.index(oneLine(r.Program))).
		number(mappingHasFunctions, 1).number(mappingHasFiles, 1).number(mappingHasLine, 1))
	for _, p := range Procedures(r.Costs) {
		e.procedure(p, r.Place)
	}
	return compress(e.profile.number(profileDefaultType, e.index("reductions")).number(profileDuration, int64(r.Elapsed)))
}

// An encoder appends to a profile, whose fields may come in any order.
type encoder struct {
	profile              message
	indices              map[string]int64
	functions, locations int64
}

func (e *encoder) add(field protowire.Number, m message) { e.profile = e.profile.bytes(field, m) }

// index returns the place of text in the profile's table of strings.
func (e *encoder) index(text string) int64 {
	if _, known := e.indices[text]; !known {
		e.indices[text] = int64(len(e.indices))
		e.add(profileString, message(text))
	}
	return e.indices[text]
}

func (e *encoder) procedure(p *Procedure, placeOf func(runtime.Cost) Place) {
	e.functions++
	first := p.clauses[0]
	first.Clause = 1 // a listing starts there, even if no goal came to it
	start := placeOf(first)
	for _, c := range p.clauses {
		line := placeOf(c).Line
		start.Line = min(start.Line, line)
		e.locations++
		e.add(profileLocation, message{}.number(locationID, e.locations).number(locationMapping, theMapping).
			bytes(locationLine, message{}.number(lineFunction, e.functions).number(lineNumber, int64(line))))
		e.add(profileSample, message{}.number(sampleLocation, e.locations).
			number(sampleValue, c.Reductions).number(sampleValue, c.Suspensions).number(sampleValue, c.Bytes))
	}
	e.add(profileFunction, message{}.number(functionID, e.functions).number(functionName, e.index(p.Name)).
		number(functionFile, e.index(oneLine(start.File))).number(functionLine, int64(start.Line)))
}

// A message is the fields of a protocol buffer.
type message []byte

func (m message) number(field protowire.Number, n int64) message {
	return protowire.AppendVarint(protowire.AppendTag(m, field, protowire.VarintType), uint64(n))
}

func (m message) bytes(field protowire.Number, content []byte) message {
	return protowire.AppendBytes(protowire.AppendTag(m, field, protowire.BytesType), content)
}

func compress(m message) []byte {
	var out bytes.Buffer
	w := gzip.NewWriter(&out)
	w.Comment = signature
	_, _ = w.Write(m) // a buffer refuses nothing
	_ = w.Close()
	return out.Bytes()
}
