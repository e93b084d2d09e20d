package glpc

import (
	"crypto/ed25519"
	"errors"
	"fmt"

	"glpc/artefact"
	"glpc/codegen"
	"glpc/frontend"
	"glpc/internal/memory"
	"glpc/internal/wire"
	"glpc/linker"
	"glpc/runtime/loader"
)

// A Program is compiled, but not yet signed.
type Program struct {
	src      Source
	text     string
	sourceID artefact.Hash
	body     *artefact.Body
	boot     *frontend.Query
	warnings frontend.Diagnostics
	origins  []origin // by flat name and arity
}

// Compile reads, checks, links and compiles the program at src.
func Compile(src Source) (*Program, error) {
	program, diagnostics := compile(src)
	return program, errorOf(diagnostics)
}

// Check returns every error and warning that [Compile] and [Program.Build] would find.
func Check(src Source) Diagnostics {
	program, diagnostics := compile(src)
	if program == nil {
		return newDiagnostics(diagnostics)
	}
	// Only the loader knows all of its limits, so it is asked.
	_, err := program.Build(nil)
	refused, isRefusal := errors.AsType[frontend.Diagnostics](err)
	if err != nil && !isRefusal {
		refused = refusal(src, err)
	}
	return newDiagnostics(append(diagnostics, refused...))
}

func compile(src Source) (*Program, frontend.Diagnostics) {
	flat, diagnostics := linker.Link(src)
	if flat == nil {
		return nil, diagnostics
	}
	body, err := generate(flat)
	if err != nil {
		return nil, append(diagnostics, refusal(src, err)...)
	}
	return &Program{
		src: src, text: flat.Text, sourceID: flat.SourceID(), body: body, boot: flat.Boot, warnings: diagnostics, origins: originsOf(flat),
	}, diagnostics
}

func generate(flat *linker.Program) (*artefact.Body, error) {
	input := &codegen.Program{Name: flat.Name, Types: flat.Types, Procedures: flat.Procedures, NamesHaveEpochs: flat.NamesHaveEpochs}
	input.Exports = memory.Make[artefact.Export](len(flat.Exports))
	for _, e := range flat.Exports {
		input.Exports = append(input.Exports, artefact.Export{Name: e.Key.Name, Arity: e.Key.Arity, Declaration: e.Declaration})
	}
	return codegen.Generate(input)
}

// Warnings returns the faults that did not stop the compiler.
func (p *Program) Warnings() Diagnostics { return newDiagnostics(p.warnings) }

// HasBoot reports whether p has a boot clause, for [PlanBoot]. The clause is no
// part of the artefact.
func (p *Program) HasBoot() bool { return p.boot != nil }

// Flatten returns the canonical print: the program and all of the library that
// it reaches, in a form that ignores layout, comments and file names.
func (p *Program) Flatten() string { return p.text }

// SourceID returns the source identity, which is the SHA-256 of [Program.Flatten].
func (p *Program) SourceID() loader.Hash { return p.sourceID }

// Build signs p with key, or with a throw-away key if that is nil, and loads
// the artefact as it would a stranger's. The module's Bytes are the artefact,
// which are the same for the same source, name and key on any machine.
func (p *Program) Build(key ed25519.PrivateKey) (*loader.Module, error) {
	data, err := p.sign(p.body.Name, key)
	if err != nil {
		return nil, err
	}
	m, err := loader.Load(data, loader.Expect{})
	if err != nil {
		return nil, errorOf(refusal(p.src, err))
	}
	return m, nil
}

// Reproduces checks that m was compiled from p, by comparing both identities.
// The name of the program and the signer may differ.
func (p *Program) Reproduces(m *loader.Module) error {
	differs := func(identity string, ours, theirs artefact.Hash) error {
		return errorOf(refusal(p.src, &artefact.Error{
			Rule:   wire.RuleCertificate,
			Reason: fmt.Sprintf("this program has the %s identity %s, but the artefact has %s", identity, ours, theirs),
		}))
	}
	if p.sourceID != m.SourceID() {
		return differs("source", p.sourceID, m.SourceID())
	}
	data, err := p.sign(m.Name(), nil)
	if err != nil {
		return err
	}
	rebuilt, err := artefact.Decode(data)
	if err != nil {
		return errorOf(refusal(p.src, err))
	}
	if compiled := rebuilt.Certificate.Compiled; compiled != m.CompiledID() && rebuilt.Body.UnmarkedID() != m.CompiledID() {
		return differs("compiled", compiled, m.CompiledID())
	}
	return nil
}

// sign returns the artefact of p under the given name.
func (p *Program) sign(name string, key ed25519.PrivateKey) ([]byte, error) {
	if key == nil {
		var err error
		if _, key, err = ed25519.GenerateKey(nil); err != nil {
			return nil, err
		}
	}
	if len(key) != ed25519.PrivateKeySize {
		return nil, fmt.Errorf("an Ed25519 private key has %d bytes, not %d", ed25519.PrivateKeySize, len(key))
	}
	body := *p.body
	body.Name = name
	return body.Sign(p.sourceID, key), nil
}
