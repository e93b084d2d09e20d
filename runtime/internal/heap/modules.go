package heap

import "glpc/runtime/internal/module"

// moduleExpansion is about how much larger a loaded module is than its bytes.
const moduleExpansion = 24

// ModuleSize returns about how many bytes m takes.
func ModuleSize(m *module.Module) int { return len(m.Bytes()) * moduleExpansion }

// modules holds the module values of a heap, each once, so that two values
// are equal when their boxes hold the same index.
type modules struct {
	all   []*module.Module
	index map[string]int // by certificate, which covers the rest
	free  []int
	bytes int
}

// certificateSize is the size of what follows an artefact's body.
const certificateSize = 1 + 32 + 32 + 32 + 1 + 64

func certificate(m *module.Module) string {
	b := m.Bytes()
	return string(b[len(b)-certificateSize:])
}

// Module returns m as a term.
func (h *Heap) Module(m *module.Module) Word {
	t := &h.modules
	key := certificate(m)
	i, ok := t.index[key]
	if !ok {
		if n := len(t.free); n > 0 {
			i, t.free = t.free[n-1], t.free[:n-1]
		} else {
			i, t.all = len(t.all), append(t.all, nil)
		}
		if t.index == nil {
			t.index = map[string]int{}
		}
		t.all[i], t.index[key] = m, i
		t.bytes += ModuleSize(m)
	}
	return h.Box(BoxModule, Word(i))
}

// ModuleOf returns the module that w is, or nil.
func (h *Heap) ModuleOf(w Word) *module.Module {
	if !h.IsBox(w, BoxModule) {
		return nil
	}
	return h.modules.all[h.Content(w)]
}

func (t *modules) keepOnly(live []bool) {
	for i, m := range t.all {
		if m != nil && !live[i] {
			delete(t.index, certificate(m))
			t.bytes -= ModuleSize(m)
			t.all[i], t.free = nil, append(t.free, i)
		}
	}
}
