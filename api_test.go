package glpc_test

import (
	"flag"
	"fmt"
	"go/ast"
	"go/parser"
	"go/token"
	"go/types"
	"os"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
	"golang.org/x/tools/go/packages"
)

const (
	apiFile      = "testdata/api.txt"          // the surface today
	releasedFile = "testdata/api_released.txt" // and at the last release
)

var promise = flag.Bool("promise", false, "rewrite "+apiFile)

func TestPublicSurface(t *testing.T) {
	lines, unnamed := surfaceOf(publicPackages(t), linesOf(t, releasedFile))
	for _, complaint := range unnamed {
		t.Error(complaint)
	}
	if *promise {
		if err := os.WriteFile(apiFile, []byte(strings.Join(lines, "\n")+"\n"), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	if diff := cmp.Diff(linesOf(t, apiFile), lines); diff != "" {
		t.Errorf("the public surface has changed (-promised +now); if that is meant, run go test -run PublicSurface . -promise\n%s", diff)
	}
}

// Every line is a promise: a release may add lines, and removes none.
func TestReleasedSurfaceIsKept(t *testing.T) {
	today := linesOf(t, apiFile)
	for _, line := range linesOf(t, releasedFile) {
		if !slices.Contains(today, line) {
			t.Errorf("%s has lost a line that was released: %s", apiFile, line)
		}
	}
}

func linesOf(t *testing.T, name string) []string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil || len(text) == 0 {
		t.Fatalf("read %d bytes of %s: %v", len(text), name, err)
	}
	return strings.FieldsFunc(string(text), func(r rune) bool { return r == '\n' || r == '\r' })
}

func TestSurfaceFollowsAliasesAndFindsUnnamedTypes(t *testing.T) {
	const source = `package p
		type hidden struct{}
		type inner struct{ Leak []hidden; private int }
		func (*inner) Self() *inner { return nil }
		type Outer = inner
		type Wrapper struct{ inner }`
	fset := token.NewFileSet()
	file, err := parser.ParseFile(fset, "p.go", source, 0)
	if err != nil {
		t.Fatal(err)
	}
	pkg, err := new(types.Config).Check("glpc/p", fset, []*ast.File{file}, nil)
	if err != nil {
		t.Fatal(err)
	}
	lines, unnamed := surfaceOf([]*types.Package{pkg}, nil)
	want := []string{
		"p.Outer type struct",
		"p.Outer.Leak field []glpc/p.hidden",
		"p.Outer.Self pointer method func() *p.Outer",
		"p.Wrapper type struct",
		"p.Wrapper.Leak field []glpc/p.hidden",
		"p.Wrapper.Self pointer method func() *p.Outer",
	}
	if diff := cmp.Diff(want, lines); diff != "" || len(unnamed) != 2 {
		t.Errorf("the complaints are %q, and the lines differ by:\n%s", unnamed, diff)
	}
}

// publicPackages returns those that another module can import.
func publicPackages(t *testing.T) (public []*types.Package) {
	t.Helper()
	load := func(mode packages.LoadMode, patterns ...string) []*packages.Package {
		pkgs, err := packages.Load(&packages.Config{Mode: packages.NeedName | mode}, patterns...)
		if err != nil || packages.PrintErrors(pkgs) > 0 {
			t.Fatalf("cannot load %s: %v", patterns, err)
		}
		return pkgs
	}
	var paths []string
	for _, pkg := range load(packages.NeedFiles, "./...") {
		if pkg.Name != "main" && len(pkg.GoFiles) > 0 && !slices.Contains(strings.Split(pkg.PkgPath, "/"), "internal") {
			paths = append(paths, pkg.PkgPath)
		}
	}
	for _, pkg := range load(packages.NeedTypes, paths...) {
		public = append(public, pkg.Types)
	}
	return public
}

// A surface is a list of all that some packages export.
type surface struct {
	publicName     map[string]string // of a type, by its import path and name
	lines, unnamed []string
}

// surfaceOf returns a line for each exported name, field and method, and a
// complaint for each mention of a type that has no public name. A type with
// several names is listed under the one that it has in released, if any.
func surfaceOf(pkgs []*types.Package, released []string) (lines, unnamed []string) {
	s := surface{publicName: map[string]string{}}
	var exported []types.Object
	for _, pkg := range pkgs {
		for _, name := range pkg.Scope().Names() {
			if token.IsExported(name) {
				exported = append(exported, pkg.Scope().Lookup(name))
			}
		}
	}
	for _, o := range exported {
		if _, isType := o.(*types.TypeName); isType {
			s.publicName[o.Type().String()] = nameOf(o)
			if target := types.Unalias(o.Type()).String(); s.publicName[target] == "" {
				s.publicName[target] = nameOf(o)
			}
		}
	}
	for _, o := range exported {
		if slices.ContainsFunc(released, func(line string) bool { return strings.HasPrefix(line, nameOf(o)+" type ") }) {
			s.publicName[types.Unalias(o.Type()).String()] = nameOf(o)
		}
	}
	for _, o := range exported {
		switch o := o.(type) {
		case *types.TypeName:
			s.addType(nameOf(o), types.Unalias(o.Type()))
		case *types.Const:
			s.add(nameOf(o), "const "+o.Val().ExactString(), o.Type())
		case *types.Var:
			s.add(nameOf(o), "var", o.Type())
		default:
			s.add(nameOf(o), "function", o.Type())
		}
	}
	slices.Sort(s.lines)
	return s.lines, s.unnamed
}

func nameOf(o types.Object) string { return o.Pkg().Name() + "." + o.Name() }

// qualifiedName matches a named type as go/types spells it, after its import path.
var qualifiedName = regexp.MustCompile(`\w[\w./-]*\.\w+`)

func (s *surface) add(name, kind string, t types.Type) {
	spelled := qualifiedName.ReplaceAllStringFunc(t.String(), func(mention string) string {
		if public, ok := s.publicName[mention]; ok {
			return public
		}
		path := mention[:strings.LastIndex(mention, ".")]
		if isStandard := !within(path, "glpc") && !strings.Contains(path, "."); !isStandard {
			s.unnamed = append(s.unnamed, fmt.Sprintf("%s mentions %s, which has no public name", name, mention))
		}
		return mention
	})
	s.lines = append(s.lines, name+" "+kind+" "+spelled)
}

func (s *surface) addType(name string, t types.Type) {
	if s.publicName[t.String()] != name {
		s.add(name, "alias", t)
		return
	}
	switch underlying := t.Underlying().(type) {
	case *types.Struct:
		s.lines = append(s.lines, name+" type struct")
		s.addFields(name, underlying)
	case *types.Interface:
		s.lines = append(s.lines, name+" type interface")
	default:
		s.add(name, "type", underlying)
	}
	ofValue := types.NewMethodSet(t)
	for m := range ofValue.Methods() {
		if m.Obj().Exported() {
			s.add(name+"."+m.Obj().Name(), "method", m.Type())
		}
	}
	for m := range types.NewMethodSet(types.NewPointer(t)).Methods() {
		if o := m.Obj(); o.Exported() && ofValue.Lookup(nil, o.Name()) == nil {
			s.add(name+"."+o.Name(), "pointer method", m.Type())
		}
	}
}

// addFields adds the fields of a struct, with those that are promoted into it.
func (s *surface) addFields(name string, t *types.Struct) {
	for field := range t.Fields() {
		if field.Exported() {
			s.add(name+"."+field.Name(), "field", field.Type())
		}
		inner := field.Type().Underlying()
		if pointer, ok := inner.(*types.Pointer); ok {
			inner = pointer.Elem().Underlying()
		}
		if promoted, ok := inner.(*types.Struct); ok && field.Embedded() {
			s.addFields(name, promoted)
		}
	}
}
