package glpc_test

import (
	"go/parser"
	"go/token"
	"slices"
	"strconv"
	"strings"
	"testing"

	"golang.org/x/tools/go/packages"
)

// mayImport lists, for each part of the tree, the other parts that it may use.
// A part is a directory at the top or in internal; "." is the root package.
var mayImport = map[string][]string{
	"builtin":    {},
	"spelling":   {},
	"projectgen": {},
	"dist":       {},
	"frontend":   {},
	"artefact":   {},
	"types":      {"frontend"},
	"linker":     {"frontend", "types"},
	"codegen":    {"frontend", "artefact"},
	"runtime":    {"artefact", "frontend", "types", "linker"},
	".":          {"frontend", "linker", "types", "codegen", "artefact", "runtime"},
	"lsp":        {"frontend", "types", "linker"},
	"cmd":        {".", "frontend", "linker", "types", "codegen", "artefact", "runtime", "lsp"},
	"bench":      {".", "artefact", "runtime", "projectgen"},
	"isa":        {},
	"wire":       {},
	"examples":   {},
	"editors":    {},
}

// anyoneMayImport holds the shared tables, which import nothing of ours.
var anyoneMayImport = []string{"glpc/internal/builtin", "glpc/internal/isa", "glpc/internal/wire", "glpc/internal/spelling"}

func within(path, dir string) bool { return path == dir || strings.HasPrefix(path, dir+"/") }

func partOf(path string) string {
	if path == "glpc" {
		return "."
	}
	part, _, _ := strings.Cut(strings.TrimPrefix(strings.TrimPrefix(path, "glpc/"), "internal/"), "/")
	return part
}

// objection says why the package from may not import to, or is empty if it may.
func objection(from, to string) string {
	switch {
	case to == "C":
		return "there is no cgo"
	case to == "unsafe" && !within(from, "glpc/runtime/internal"):
		return "only the engine may use unsafe"
	case within(to, "github.com/libp2p") && !within(from, "glpc/runtime/p2p") && !within(from, "glpc/bench"):
		return "only the real network, and the baseline that it is measured against, may use libp2p"
	case within(to, "glpc/runtime/p2p") && !within(from, "glpc/runtime/p2p") && !slices.Contains([]string{"cmd", "bench"}, partOf(from)):
		return "a program that embeds the engine must not have to link libp2p"
	case to == "glpc/linker" && within(from, "glpc/runtime") && from != "glpc/runtime/internal/query":
		return "only the door"
	case !within(to, "glpc"):
		return ""
	case slices.Contains(anyoneMayImport, from) && !slices.Contains(anyoneMayImport, to):
		return "a shared table imports nothing of ours"
	case slices.Contains(anyoneMayImport, to), partOf(from) == partOf(to), slices.Contains(mayImport[partOf(from)], partOf(to)):
		return ""
	}
	return "that part of the tree is not among its dependencies"
}

func TestImportRules(t *testing.T) {
	pkgs, err := packages.Load(&packages.Config{Mode: packages.NeedName | packages.NeedFiles}, "./...")
	if err != nil || len(pkgs) == 0 {
		t.Fatalf("loaded %d packages: %v", len(pkgs), err)
	}
	for _, pkg := range pkgs {
		if _, known := mayImport[partOf(pkg.PkgPath)]; !known {
			t.Errorf("%s has no row in mayImport", pkg.PkgPath)
		}
		// The files of other platforms obey the rules too.
		for _, name := range slices.Concat(pkg.GoFiles, pkg.IgnoredFiles) {
			if !strings.HasSuffix(name, ".go") || strings.HasSuffix(name, "_test.go") {
				continue
			}
			for _, path := range importsOf(t, name) {
				if why := objection(pkg.PkgPath, path); why != "" {
					t.Errorf("%s imports %s: %s", name, path, why)
				}
			}
		}
	}
}

func importsOf(t *testing.T, name string) []string {
	t.Helper()
	file, err := parser.ParseFile(token.NewFileSet(), name, nil, parser.ImportsOnly)
	if err != nil {
		t.Fatal(err)
	}
	var paths []string
	for _, spec := range file.Imports {
		path, err := strconv.Unquote(spec.Path.Value)
		if err != nil {
			t.Fatal(err)
		}
		paths = append(paths, path)
	}
	return paths
}

func TestImportRulesRefuse(t *testing.T) {
	for _, edge := range [][2]string{
		{"glpc/frontend", "glpc/artefact"},
		{"glpc/runtime/loader", "glpc/linker"},
		{"glpc/codegen", "glpc"},
		{"glpc/internal/builtin", "glpc/frontend"},
		{"glpc/runtime", "unsafe"},
		{"glpc/runtime/node", "github.com/libp2p/go-libp2p/core/peer"},
		{"glpc/runtime/node", "glpc/runtime/p2p"},
		{"glpc", "glpc/runtime/p2p"},
		{"glpc/runtime/internal/engine", "C"},
	} {
		if objection(edge[0], edge[1]) == "" {
			t.Errorf("%s is allowed to import %s", edge[0], edge[1])
		}
	}
}
