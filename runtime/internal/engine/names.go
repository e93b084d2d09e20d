package engine

import (
	"fmt"
	"strings"

	"glpc/runtime/internal/module"
)

// A procedureKey names a procedure in a way that outlasts its program. It is stored as JSON.
type procedureKey struct {
	// Name is flat: app/geo:area, or :merge for one of the root library.
	Name  string `json:"name"`
	Arity int    `json:"arity"`
}

func (k procedureKey) String() string {
	return fmt.Sprintf("%s/%d", procedureName(strings.TrimPrefix(k.Name, ":")), k.Arity)
}

func (k procedureKey) inLibrary() bool { return strings.HasPrefix(k.Name, ":") }

// own returns the key without its module's path.
func (k procedureKey) own() procedureKey {
	if _, own, found := strings.Cut(k.Name, ":"); found {
		k.Name = own
	}
	return k
}

func (in *Instance) keyOf(proc int) procedureKey { return in.code.keyOf(proc) }

func (c *code) keyOf(proc int) procedureKey {
	source, inLibrary := c.program.Source(proc)
	if inLibrary {
		return procedureKey{":" + source.Name, source.Arity}
	}
	return procedureKey{source.Name, source.Arity}
}

// A directory finds the procedures of a module by name.
type directory struct {
	module *module.Module
	exact  map[procedureKey]int
	// qualified lists, by their own names, the procedures whose flat names have a module's path.
	qualified map[procedureKey][]procedureKey
}

func directoryOf(m *module.Module) *directory {
	d := &directory{module: m, exact: map[procedureKey]int{}, qualified: map[procedureKey][]procedureKey{}}
	for i, p := range m.Procedures() {
		key := procedureKey{p.Name, p.Arity}
		d.exact[key] = i
		if own := key.own(); own != key && !key.inLibrary() {
			d.qualified[own] = append(d.qualified[own], key)
		}
	}
	return d
}

// find returns the procedure with that flat name. A program is linked with only the part of
// the library that it calls, but a goal may run any of it.
func (d *directory) find(key procedureKey) (proc int, ok bool) {
	if proc, ok = d.exact[key]; ok || !key.inLibrary() {
		return proc, ok
	}
	for i, p := range module.Library().Procedures() {
		if p.Name == key.Name[1:] && p.Arity == key.Arity {
			return len(d.module.Procedures()) + i, true
		}
	}
	return 0, false
}

// namesakes lists the procedures that have the same own name as key, in whatever module.
func (d *directory) namesakes(key procedureKey) []procedureKey {
	own := key.own()
	if _, ok := d.exact[own]; ok && len(d.qualified[own]) == 0 {
		return []procedureKey{own}
	}
	return d.qualified[own]
}
