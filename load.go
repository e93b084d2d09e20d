package glpc

import (
	"crypto/ed25519"
	"errors"
	"fmt"
	"io/fs"
	"path"
	"strings"

	"glpc/artefact"
	"glpc/frontend"
	"glpc/runtime/loader"
)

// Load reads an artefact and makes every check on it: its certificate, that it
// is the one wanted, and that its code is well formed.
func Load(src Source, want loader.Expect) (*loader.Module, error) {
	data, err := src.Read(artefact.MaxSize + 1)
	if err == nil && isSource(src) && !artefact.HasMagic(data) {
		err = fmt.Errorf("%s is source, and an artefact is needed here; glpc build makes one", src)
	}
	if err != nil {
		return nil, errorOf(refusal(src, err))
	}
	m, err := loader.Load(data, want)
	if err != nil {
		return nil, errorOf(refusal(src, err))
	}
	return m, nil
}

// Open loads src if it is an artefact. Otherwise it compiles src, and builds it
// with key as [Program.Build] does. The program is nil unless src is source that compiles.
func Open(src Source, key ed25519.PrivateKey) (*loader.Module, *Program, error) {
	if IsArtefact(src) {
		m, err := Load(src, loader.Expect{})
		return m, nil, err
	}
	program, err := Compile(src)
	if err != nil {
		return nil, nil, err
	}
	m, err := program.Build(key)
	return m, program, err
}

// IsArtefact reports whether src is for [Load] and not for [Compile]. Its
// extension decides, or failing that its first bytes.
func IsArtefact(src Source) bool {
	if isSource(src) || isDirectory(src) {
		return false
	}
	if hasExtension(src, ".glpw") {
		return true
	}
	const enough = 16
	start, err := src.Read(enough)
	return err == nil && artefact.HasMagic(start)
}

func isDirectory(src Source) bool {
	info, err := fs.Stat(src.FS, src.Path)
	return err == nil && info.IsDir()
}

func isSource(src Source) bool { return hasExtension(src, ".glp") || hasExtension(src, ".vglp") }

func hasExtension(src Source, extension string) bool {
	return strings.EqualFold(path.Ext(src.Path), extension)
}

// refusal makes a diagnostic of a fault in the artefact of src.
func refusal(src Source, err error) frontend.Diagnostics {
	code := "artefact/unreadable"
	if broken, ok := errors.AsType[*artefact.Error](err); ok {
		code = broken.Code()
	}
	return frontend.Diagnostics{{Code: code, Path: src.String(), Message: err.Error()}}
}
