package frontend

import (
	"errors"
	"strings"
	"unicode"
	"unicode/utf8"

	"github.com/alecthomas/participle/v2"

	"glpc/frontend/internal/scan"
	"glpc/internal/memory"
)

// Parse reads a module from the bytes of a file, however it was saved. The
// file is never nil: an item with a fault becomes a [Bad] one. It is read as vGLP
// if path ends in .vglp.
func Parse(path string, data []byte) (*File, Diagnostics) {
	src, fault := decode(path, data)
	file := &File{Source: src}
	if fault != nil {
		return file, Diagnostics{fault}
	}
	p := newParser(src)
	p.vglp = isVGLP(path)
	defer p.grammar.release()
	for p.sentence = p.splitter.next(); p.sentence != nil; p.sentence = p.splitter.next() {
		if len(p.faults) == MaxErrors {
			file.Items = append(file.Items, p.giveUp())
			break
		}
		file.Items = append(memory.Doubled(file.Items), p.item())
	}
	file.Comments = mapped(p.splitter.scanner.Comments, func(c scan.Comment) Span { return Span{c.Start, c.End} })
	p.faults = append(p.faults, file.group()...)
	return file, p.finish()
}

// ParseQuery reads a conjunction of goals, with or without ?- before it and a
// full stop after. Diagnostics give path as its place. The query is nil if
// there is an error.
func ParseQuery(path, text string) (*Query, Diagnostics) {
	return parseAlone(path, text, (*parser).query)
}

// ParseTerm reads one term, with or without a full stop after it. The term is
// nil if there is an error.
func ParseTerm(path, text string) (*Term, Diagnostics) {
	return parseAlone(path, text, (*parser).term)
}

func parseAlone[Node any](path, text string, read func(*parser) (*Node, *Diagnostic)) (*Node, Diagnostics) {
	src, fault := decode(path, []byte(text))
	if fault != nil {
		return nil, Diagnostics{fault}
	}
	p := newParser(src)
	defer p.grammar.release()
	p.sentence = p.splitter.all()
	node, fault := read(p)
	if fault != nil {
		node, p.faults = nil, Diagnostics{fault}
	}
	return node, p.finish()
}

type parser struct {
	src      *Source
	vglp     bool
	splitter *splitter
	sentence sentence // the one being read
	grammar  *grammar
	clauses  slab[Clause]
	faults   Diagnostics
}

func newParser(src *Source) *parser {
	return &parser{src: src, splitter: newSplitter(scan.New(src.Text)), grammar: takeGrammar()}
}

// giveUp takes the rest of the text as one broken item.
func (p *parser) giveUp() *Bad {
	start := p.sentence.span().Start
	p.faults = append(p.faults, p.src.Errorf(Span{start, start}, "limit/errors", "after %d errors, the rest of this file is not read", MaxErrors))
	return &Bad{Span: Span{start, len(p.src.Text)}, Arity: -1}
}

// parseRule reads the current sentence, whose first term comes after heading
// tokens. If the grammar itself stops at a token, wanted says what could have
// stood at that index.
func parseRule[Rule any](p *parser, rule *participle.Parser[Rule], heading int, wanted func(sentence, int) string) (*Rule, *Diagnostic) {
	g, tokens := p.grammar, p.sentence.withEOF()
	g.terms.begin(tokens)
	parts, err := rule.ParseFromLexer(g.skeleton.of(tokens, heading))
	if err != nil {
		return nil, p.diagnose(err, wanted)
	}
	return parts, nil
}

// diagnose puts an error of participle or of the term parser in our own words.
func (p *parser) diagnose(err error, wanted func(sentence, int) string) *Diagnostic {
	s := p.sentence
	if d, ok := errors.AsType[*Diagnostic](err); ok {
		d.Source = p.src
		return d
	}
	if stop, ok := errors.AsType[*surprise](err); ok {
		i := s.index(stop.offset)
		if stop.expected == whatTheRuleWants {
			return p.explain(i, wanted(s, i))
		}
		return p.explain(i, stop.expected)
	}
	if stop, ok := errors.AsType[*participle.UnexpectedTokenError](err); ok {
		i := min(p.grammar.skeleton.index(&stop.Unexpected), len(s)-1)
		return p.explain(i, wanted(s, i))
	}
	// participle's one other complaint is of too many repetitions, which takes a
	// million symbols where names or terms belong.
	return p.src.Errorf(spanOf(&s[0]), "syntax/unexpected", "this item has too many symbols to be read")
}

// finish adds the warnings about the text as a whole, and returns every fault.
func (p *parser) finish() Diagnostics {
	if comments := p.splitter.scanner.Comments; len(comments) > 0 && comments[len(comments)-1].Open {
		start := comments[len(comments)-1].Start
		p.faults = append(p.faults,
			p.src.Warningf(Span{start, start + len("/*")}, "syntax/open-comment", "this comment is never closed, so it hides the rest of the file").
				WithHelp("end it with */"))
	}
	if d := bidiWarning(p.src); d != nil {
		p.faults = append(p.faults, d)
	}
	p.faults.Sort()
	return p.faults
}

// bidiWarning reports the first character that can make text look other than
// it is, with a fix that removes them all.
func bidiWarning(src *Source) *Diagnostic {
	var removals []Edit
	for i, r := range src.Text {
		if r >= utf8.RuneSelf && unicode.Is(unicode.Bidi_Control, r) {
			removals = append(removals, Edit{Span: Span{i, i + utf8.RuneLen(r)}})
		}
	}
	if removals == nil {
		return nil
	}
	first, _ := utf8.DecodeRuneInString(src.Slice(removals[0].Span))
	return src.Warningf(removals[0].Span, "syntax/bidi", "the bidirectional control character %U can make this text look other than it is", first).
		WithFix("remove every such character", removals...).
		WithNote("people sign what they read")
}

// excerpt shortens the author's text for use in a message.
func excerpt(text string) string {
	const size = 60
	line, _, more := strings.Cut(abridge(text, size), "\n")
	if more {
		return line + "..."
	}
	return line
}
