package engine

import (
	"errors"
	"fmt"
	"slices"
	"time"

	"glpc/artefact"
	"glpc/internal/builtin"
	"glpc/runtime/internal/heap"
	"glpc/runtime/internal/module"
)

// An Instance is a module that a machine runs, with the authority it was given.
type Instance struct {
	Module    *module.Module
	Authority builtin.Authority

	id      int
	code    *code
	account *Account // nil for no budget
	// root is set for the program that the user started. It alone has a
	// directory, and it stays even while it has no goal.
	root bool
	// bridge is set for the clauses that take the user's old goals to new code.
	bridge *bridge
}

// A guestKey tells apart the instances that programs have started.
type guestKey struct {
	signer           artefact.PublicKey
	source, compiled artefact.Hash
	authority        builtin.Authority
	account          *Account
}

func keyOf(module *module.Module, authority builtin.Authority, account *Account) guestKey {
	return guestKey{module.Signer(), module.SourceID(), module.CompiledID(), authority, account}
}

var errTooManyModules = errors.New("too many modules are running")

// Root makes module the program that the user started, with all authority.
func (m *Machine) Root(module *module.Module) *Instance {
	return m.instantiate(&Instance{Module: module, Authority: builtin.Full, root: true})
}

func (m *Machine) instantiate(in *Instance) *Instance {
	in.code = m.pool.acquire(in.Module, !in.root)
	m.heap.Charge(len(m.instances) + len(in.Module.Procedures()))
	in.id = 1 + slices.Index(m.instances[1:], nil)
	if in.id == 0 {
		in.id, m.instances = len(m.instances), append(m.instances, nil)
	}
	m.instances[in.id] = in
	return in
}

// activate returns the instance in which the current goal may run module.
func (m *Machine) activate(module *module.Module) (*Instance, error) {
	caller := m.current
	if keyOf(module, 0, nil) == keyOf(caller.Module, 0, nil) {
		return caller, nil
	}
	return m.guest(module, m.Granted(module)&caller.Authority, caller.account)
}

// Granted returns the most authority that module may have as a guest.
func (m *Machine) Granted(module *module.Module) builtin.Authority {
	if m.config.Grant != nil {
		return m.config.Grant(module) &^ builtin.IO
	}
	return builtin.Guest
}

func (m *Machine) guest(module *module.Module, authority builtin.Authority, account *Account) (*Instance, error) {
	if !authority.Covers(module.Authority()) {
		return nil, fmt.Errorf("the module needs authority that it is not given: %s", module.Authority()&^authority)
	}

	key := keyOf(module, authority, account)
	if m.guests[key] == nil {
		if len(m.guests) >= heap.MaxInstances/2 {
			return nil, errTooManyModules
		}
		if m.guests == nil {
			m.guests = map[guestKey]*Instance{}
		}
		m.guests[key] = m.instantiate(&Instance{Module: module, Authority: authority, account: account})
		m.heedMemory()
	}
	return m.guests[key], nil
}

// LoadModule makes every check of the loader on an artefact. It does not keep data.
func (m *Machine) LoadModule(data []byte) (*module.Module, error) {
	defer m.heap.ChargeTime(time.Now())
	return m.pool.modules.Load(data)
}
