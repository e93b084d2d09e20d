package linker

import (
	"path"
	"slices"
	"strings"

	"glpc/frontend"
)

// testSuffix ends the stem of a test file. A program takes such a file only if
// a # or an -expose names it, and then as an ordinary module.
const testSuffix = "_test"

// IsTestFile reports whether name is that of a test file, such as x_test.glp.
// Such a file sees all of x.glp, as if that were a self.glp just above it.
// When it is the program, every procedure that it sees, short of the root
// library, is an entry point.
func IsTestFile(name string) bool {
	return isSourceName(name) && strings.HasSuffix(stemOf(name), testSuffix)
}

// testScope returns the scope of the test file name, which lies in dir, and
// takes the module that it is named after.
func (l *linker) testScope(name string, dir *directory) *directory {
	scope := &directory{name: dir.name, parent: dir}
	stem := strings.TrimSuffix(stemOf(path.Base(name)), testSuffix)
	if subject := l.find(path.Join(dir.name, stem)); stem != "" && subject != "" {
		scope.self = l.take(subject)
		scope.self.underTest = name == l.singleFile
	}
	return scope
}

// inSight returns the entry points of a test file that is the program.
func (m *module) inSight() []*procedure {
	var entries orderedSet[*procedure]
	for _, key := range slices.SortedFunc(m.visibleProcedures, compareKeys) {
		if p := m.lookup(key); !p.module.library && !strings.Contains(key.Name, ":") {
			entries.add(p)
		}
	}
	return entries.items
}

// findTests adds to a directory's entry points the test_ procedures of its test
// files. Where two have one name, the first is the entry point.
func (l *linker) findTests() {
	if !l.Tests {
		return
	}
	taken := map[frontend.Key]bool{}
	for _, p := range l.entries {
		taken[p.Key] = true
	}
	for _, m := range l.modules {
		if !IsTestFile(m.name) {
			continue
		}
		for _, p := range m.plainProcedures() {
			if strings.HasPrefix(p.Key.Name, "test_") && !taken[p.Key] {
				taken[p.Key] = true
				l.entries = append(l.entries, p)
			}
		}
	}
}

// takeNamedTestFiles takes the files that discovery left out of a directory,
// but that one of its modules calls with #.
func (l *linker) takeNamedTestFiles() {
	for i := 0; i < len(l.modules); i++ { // the list grows
		m := l.modules[i]
		for _, p := range m.procedures {
			for _, c := range p.Clauses {
				for _, g := range c.Body {
					if len(g.Module) == 1 && strings.HasSuffix(g.Module[0].Text, testSuffix) {
						l.takeNeighbour(m, g.Module[0].Text)
					}
				}
			}
		}
	}
}
