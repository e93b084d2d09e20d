package engine

import (
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"

	"glpc/artefact"
	"glpc/internal/spelling"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/tree"
	"glpc/types"
)

func (m *Machine) moduleArgument(w heap.Word) (*module.Module, error) {
	if module := m.ModuleOf(w); module != nil {
		return module, nil
	}
	return nil, m.Expected("a module", w)
}

func (m *Machine) selfModule(args []heap.Word) error {
	return m.Yield(args[0], m.Module(m.current.Module))
}

func (m *Machine) decomposeModule(args []heap.Word) error {
	module, err := m.moduleArgument(args[0])
	if err == nil {
		err = Outputs(args[1:]...)
	}
	if err != nil {
		return err
	}
	m.Bind(args[1], m.Atom(module.Signer().String()))
	m.Bind(args[2], m.Atom(module.SourceID().String()))
	m.Bind(args[3], m.Atom(module.CompiledID().String()))
	return nil
}

// run is run/2, and run/3, whose middle argument is a type identity.
func (m *Machine) run(args []heap.Word) error {
	module, err := m.moduleArgument(args[len(args)-1])
	if err != nil {
		return err
	}
	goal, functor := args[0], heap.Functor(args[0], 0)
	if goal.IsCompound() {
		functor = m.FunctorOf(goal)
	} else if !goal.IsString() {
		return m.Expected("a goal", goal)
	}
	name, arity := m.Text(functor.Name()), functor.Arity()
	proc, ok := module.Export(name, arity)
	if !ok {
		return fmt.Errorf("%s is not an export of the module", indicator(name, arity))
	}
	if len(args) == 3 && (!args[1].IsString() || !hasIdentity(module.Interface(), name, arity, m.Text(args[1]))) {
		return fmt.Errorf("%s does not have the type identity %s", indicator(name, arity), m.Brief(args[1]))
	}
	in, err := m.activate(module)
	if err != nil {
		return err
	}
	goalArgs := make([]heap.Word, arity)
	for i := range goalArgs {
		goalArgs[i] = m.Arg(goal, i)
	}
	m.Spawn(tree.GoalHeader(in.id, proc, arity), goalArgs...)
	return nil
}

func indicator(name string, arity int) string {
	return fmt.Sprintf("%s/%d", spelling.Functor(name), arity)
}

func hasIdentity(exports *types.Interface, name string, arity int, identity string) bool {
	if own, ok := exports.Identity(name, arity); ok && own == identity {
		return true
	}
	_, opaque, ok := exports.Opaque(name, arity)
	return ok && opaque == identity
}

// indicated returns the name and arity in a term Name/Arity.
func (m *Machine) indicated(w heap.Word) (name string, arity int, err error) {
	if w.Tag() != heap.TagStruct || m.At(w) != heap.Functor(m.Atom("/"), 2) ||
		!m.Arg(w, 0).IsString() || m.Arg(w, 1).Tag() != heap.TagInt {
		return "", 0, m.Expected("Name/Arity", w)
	}
	return m.Text(m.Arg(w, 0)), int(m.Arg(w, 1).Int()), nil
}

// declaration returns what find_type's first argument names: the text that the
// linker put there, or else an export of the calling module.
func (m *Machine) declaration(w heap.Word) (*types.Declared, error) {
	if w.IsString() {
		return types.ParseDeclaration(m.Text(w))
	}
	name, arity, err := m.indicated(w)
	if err != nil {
		return nil, err
	}
	declared, ok := m.current.Module.Interface().Declared(name, arity)
	if !ok {
		return nil, fmt.Errorf("the program exports no declaration of %s", indicator(name, arity))
	}
	return declared, nil
}

// findType is find_type/2, and find_type/3, whose middle argument lists identities.
func (m *Machine) findType(args []heap.Word) error {
	declared, err := m.declaration(args[0])
	if err != nil {
		return err
	}
	var identity string
	if len(args) == 2 {
		identity, err = declared.Identity()
	} else {
		var parameters []string
		if parameters, err = m.stringList(args[1]); err == nil {
			identity, err = declared.OpaqueIdentity(parameters)
		}
	}
	if err != nil {
		return err
	}
	return m.Yield(args[len(args)-1], m.Atom(identity))
}

func (m *Machine) stringList(list heap.Word) (texts []string, err error) {
	elements, err := m.elements(list)
	for _, w := range elements {
		if !w.IsString() {
			return nil, m.Expected("a string", w)
		}
		texts = append(texts, m.Text(w))
	}
	return texts, err
}

func (m *Machine) opaqueType(args []heap.Word) error {
	name, arity, err := m.indicated(args[0])
	if err != nil {
		return err
	}
	module, err := m.moduleArgument(args[1])
	if err != nil {
		return err
	}
	identities, _, ok := module.Interface().Opaque(name, arity)
	if !ok {
		return fmt.Errorf("the module has no export %s with a template", indicator(name, arity))
	}
	var list []heap.Word
	for _, identity := range identities {
		list = append(list, m.Atom(identity))
	}
	return m.Yield(args[2], m.List(list...))
}

var errGuestFiles = errors.New("a module that was loaded or received has no directory")

func (m *Machine) loadFile(args []heap.Word) error {
	switch {
	case !m.current.root:
		return errGuestFiles
	case !args[0].IsString() || !fs.ValidPath(withoutDots(m.Text(args[0]))):
		return m.Expected("a relative path with no empty or .. segment", args[0])
	}
	data, err := m.config.ReadFile(withoutDots(m.Text(args[0])))
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", m.Brief(args[0]), err)
	}
	if artefact.HasMagic(data) {
		if module, err := m.LoadModule(data); err == nil {
			return m.Yield(args[1], m.Module(module))
		}
	}
	return m.yieldText(args[1], []byte(string([]rune(string(data))))) // U+FFFD for each bad byte
}

// withoutDots drops the segments "." of a path, which fs.ValidPath refuses.
func withoutDots(path string) string {
	segments := strings.Split(path, "/")
	return strings.Join(slices.DeleteFunc(segments, func(s string) bool { return s == "." }), "/")
}
