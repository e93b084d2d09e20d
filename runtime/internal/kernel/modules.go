package kernel

import (
	"bytes"
	"errors"
	"fmt"
	"io/fs"
	"slices"
	"strings"
	"time"
	"unicode/utf8"

	"glpc/artefact"
	"glpc/internal/spelling"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
	"glpc/types"
)

func (k *Kernels) moduleArgument(w heap.Word) (*module.Module, error) {
	if module := k.heap.ModuleOf(w); module != nil {
		return module, nil
	}
	return nil, k.expected("a module", w)
}

func (k *Kernels) selfModule(args []heap.Word) error {
	return k.yield(args[0], k.heap.Module(k.machine.Caller().Module))
}

func (k *Kernels) decomposeModule(args []heap.Word) error {
	module, err := k.moduleArgument(args[0])
	if err == nil {
		err = Outputs(args[1:]...)
	}
	if err != nil {
		return err
	}
	k.heap.Bind(args[1], k.heap.Atom(module.Signer().String()))
	k.heap.Bind(args[2], k.heap.Atom(module.SourceID().String()))
	k.heap.Bind(args[3], k.heap.Atom(module.CompiledID().String()))
	return nil
}

// run is run/2, and run/3, whose middle argument is a type identity.
func (k *Kernels) run(args []heap.Word) error {
	module, err := k.moduleArgument(args[len(args)-1])
	if err != nil {
		return err
	}
	goal, functor := args[0], heap.Functor(args[0], 0)
	if goal.IsCompound() {
		functor = k.heap.FunctorOf(goal)
	} else if !goal.IsString() {
		return k.expected("a goal", goal)
	}
	name, arity := k.heap.Text(functor.Name()), functor.Arity()
	k.heap.ChargeBytes(len(name))
	proc, ok := module.Export(name, arity)
	if !ok {
		return fmt.Errorf("%s is not an export of the module", indicator(name, arity))
	}
	if len(args) == 3 && (!args[1].IsString() || !k.hasIdentity(module.Interface(), name, arity, k.heap.Text(args[1]))) {
		return fmt.Errorf("%s does not have the type identity %s", indicator(name, arity), k.heap.Brief(args[1]))
	}
	goalArgs := make([]heap.Word, arity)
	for i := range goalArgs {
		goalArgs[i] = k.heap.Arg(goal, i)
	}
	return k.machine.Start(module, proc, goalArgs)
}

func indicator(name string, arity int) string {
	const longest = 256
	if len(name) > longest {
		name = strings.ToValidUTF8(name[:longest], "") + "…"
	}
	return fmt.Sprintf("%s/%d", spelling.Functor(name), arity)
}

func (k *Kernels) hasIdentity(exports *types.Interface, name string, arity int, identity string) bool {
	defer k.heap.ChargeTime(time.Now())
	if own, ok := exports.Identity(name, arity); ok && own == identity {
		return true
	}
	_, opaque, ok := exports.Opaque(name, arity)
	return ok && opaque == identity
}

// indicated returns the name and arity in a term Name/Arity.
func (k *Kernels) indicated(w heap.Word) (name string, arity int, err error) {
	if w.Tag() != heap.TagStruct || k.heap.At(w) != heap.Functor(k.heap.Atom("/"), 2) ||
		!k.heap.Arg(w, 0).IsString() || k.heap.Arg(w, 1).Tag() != heap.TagInt {
		return "", 0, k.expected("Name/Arity", w)
	}
	return k.heap.Text(k.heap.Arg(w, 0)), int(k.heap.Arg(w, 1).Int()), nil
}

// declaration returns what find_type's first argument names: the text that the
// linker put there, or else an export of the calling module.
func (k *Kernels) declaration(w heap.Word) (*types.Declared, error) {
	if w.IsString() {
		return types.ParseDeclaration(k.heap.Text(w))
	}
	name, arity, err := k.indicated(w)
	if err != nil {
		return nil, err
	}
	declared, ok := k.machine.Caller().Module.Interface().Declared(name, arity)
	if !ok {
		return nil, fmt.Errorf("the program exports no declaration of %s", indicator(name, arity))
	}
	return declared, nil
}

// findType is find_type/2, and find_type/3, whose middle argument lists identities.
func (k *Kernels) findType(args []heap.Word) error {
	declared, err := k.declaration(args[0])
	if err != nil {
		return err
	}
	var identity string
	if len(args) == 2 {
		identity, err = declared.Identity()
	} else {
		var parameters []string
		if parameters, err = k.stringList(args[1]); err == nil {
			identity, err = declared.OpaqueIdentity(parameters)
		}
	}
	if err != nil {
		return err
	}
	return k.yield(args[len(args)-1], k.heap.Atom(identity))
}

func (k *Kernels) stringList(list heap.Word) (texts []string, err error) {
	elements, err := k.elements(list)
	for _, w := range elements {
		if !w.IsString() {
			return nil, k.expected("a string", w)
		}
		texts = append(texts, k.heap.Text(w))
	}
	return texts, err
}

func (k *Kernels) opaqueType(args []heap.Word) error {
	name, arity, err := k.indicated(args[0])
	if err != nil {
		return err
	}
	module, err := k.moduleArgument(args[1])
	if err != nil {
		return err
	}
	identities, _, ok := module.Interface().Opaque(name, arity)
	if !ok {
		return fmt.Errorf("the module has no export %s with a template", indicator(name, arity))
	}
	var list []heap.Word
	for _, identity := range identities {
		list = append(list, k.heap.Atom(identity))
	}
	return k.yield(args[2], k.heap.List(list...))
}

var errGuestFiles = errors.New("a module that was loaded or received has no directory")

func (k *Kernels) loadFile(args []heap.Word) error {
	switch {
	case !k.machine.Caller().IsRoot:
		return errGuestFiles
	case !args[0].IsString() || !fs.ValidPath(withoutDots(k.heap.Text(args[0]))):
		return k.expected("a relative path with no empty or .. segment", args[0])
	}
	data, err := k.world.ReadFile(withoutDots(k.heap.Text(args[0])))
	if err != nil {
		return fmt.Errorf("cannot read %s: %w", k.heap.Brief(args[0]), err)
	}
	if artefact.HasMagic(data) {
		if module, err := k.machine.LoadModule(data); err == nil {
			return k.yield(args[1], k.heap.Module(module))
		}
	}
	if !utf8.Valid(data) {
		data = bytes.Map(func(r rune) rune { return r }, data) // U+FFFD for each bad byte
	}
	return k.yieldText(args[1], data)
}

// withoutDots drops the segments "." of a path, which fs.ValidPath refuses.
func withoutDots(path string) string {
	segments := strings.Split(path, "/")
	return strings.Join(slices.DeleteFunc(segments, func(s string) bool { return s == "." }), "/")
}
