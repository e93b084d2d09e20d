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

// mayImport lists, for each directory at the top, the others that it may use;
// "." is the root package. All may use internal, the shared vocabulary.
var mayImport = map[string][]string{
	"internal": {},
	"frontend": {},
	"types":    {"frontend"},
	"linker":   {"frontend", "types"},
	"codegen":  {"frontend", "artefact"},
	"artefact": {},
	"runtime":  {"artefact"}, // and see runtimeDoors
	"lsp":      {".", "frontend", "types", "linker"},
	".":        {"frontend", "types", "linker", "codegen", "artefact", "runtime"},
	"cmd":      {".", "frontend", "types", "linker", "codegen", "artefact", "runtime", "lsp", "web"},
	"web":      {".", "frontend", "types", "linker", "artefact", "runtime"},
	"bench":    {".", "artefact", "runtime"},
	"tools":    {},
	"examples": {},
	"editors":  {},
}

// runtimeDoors lists the packages of the runtime that use the compiler's, to
// check goals and interfaces or to read a term from text.
var runtimeDoors = map[string][]string{
	"glpc/runtime":                   {"frontend"},
	"glpc/runtime/sim":               {"frontend"},
	"glpc/runtime/node":              {"frontend", "types"},
	"glpc/runtime/loader":            {"types"},
	"glpc/runtime/internal/module":   {"frontend", "types"},
	"glpc/runtime/internal/query":    {"frontend", "types", "linker"},
	"glpc/runtime/internal/kernel":   {"frontend", "types"},
	"glpc/runtime/internal/fit":      {"frontend", "types"},
	"glpc/runtime/internal/agent":    {"types"},
	"glpc/runtime/internal/hostfile": {"frontend"},
}

// sharedVocabulary is all that the top-level internal may hold.
var sharedVocabulary = []string{"builtin", "spelling", "isa", "wire", "curve", "memory", "hoststack", "qrcode", "report", "jsvalue", "seeds"}

func within(path, dir string) bool { return path == dir || strings.HasPrefix(path, dir+"/") }

func partOf(path string) string {
	if path == "glpc" {
		return "."
	}
	part, _, _ := strings.Cut(strings.TrimPrefix(path, "glpc/"), "/")
	return part
}

func isTestSupport(path string) bool {
	return within(path, "glpc/runtime/internal/testkit") || path == "glpc/internal/wire/wiretest"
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
	case within(to, "glpc/runtime/p2p") && !within(from, "glpc/runtime/p2p") && !within(from, "glpc/web/host") &&
		!slices.Contains([]string{"cmd", "bench"}, partOf(from)):
		return "a program that embeds the engine must not have to link libp2p"
	case to == "glpc/internal/report" && !slices.Contains([]string{"cmd", "web"}, partOf(from)):
		return "only what shows a run to a person may word it"
	case from == "glpc/internal/report" && (to == "glpc/runtime" || to == "glpc/runtime/sim"):
		return ""
	case isTestSupport(from):
		return ""
	case isTestSupport(to):
		return "test support is no part of the product"
	case to == "glpc/runtime/loader" && within(from, "glpc/runtime/internal"):
		return "the engine reads a module from runtime/internal/module"
	case !within(to, "glpc"), partOf(to) == "internal", partOf(to) == partOf(from):
		return ""
	case slices.Contains(mayImport[partOf(from)], partOf(to)), slices.Contains(runtimeDoors[from], partOf(to)):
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
		inner, isShared := strings.CutPrefix(pkg.PkgPath, "glpc/internal/")
		if isShared && !slices.ContainsFunc(sharedVocabulary, func(dir string) bool { return within(inner, dir) }) {
			t.Errorf("%s is not vocabulary that the stages share", pkg.PkgPath)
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
		{"glpc/runtime/internal/heap", "glpc/runtime/loader"},
		{"glpc/runtime/internal/engine", "glpc/runtime/loader"},
		{"glpc/runtime/internal/heap", "glpc/frontend"},
		{"glpc/runtime/sim", "glpc/runtime/internal/testkit/model"},
		{"glpc/artefact", "glpc/internal/wire/wiretest"},
		{"glpc/codegen", "glpc/internal/report"},
		{"glpc/internal/report", "glpc/runtime/node"},
		{"glpc/runtime", "unsafe"},
		{"glpc/runtime/node", "github.com/libp2p/go-libp2p/core/peer"},
		{"glpc/runtime/node", "glpc/runtime/p2p"},
		{"glpc", "glpc/runtime/p2p"},
		{"glpc/web/screen", "glpc/runtime/p2p"},
		{"glpc/runtime/node", "glpc/web/screen"},
		{"glpc/runtime/internal/engine", "C"},
	} {
		if objection(edge[0], edge[1]) == "" {
			t.Errorf("%s is allowed to import %s", edge[0], edge[1])
		}
	}
}
