package linker

import (
	"path"
	"slices"
	"strings"

	"glpc/internal/frontend"
)

// testSuffix ends the stem of a test file. No module can name such a file, so
// tests never change the identity of a program.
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

// namesTestFile returns an error if step, the name of a file, is that of a test file.
func namesTestFile(m *module, step frontend.Name) *frontend.Diagnostic {
	if !strings.HasSuffix(step.Text, testSuffix) {
		return nil
	}
	return m.source().Errorf(step.Span, "module/name", "a name that ends in %s is that of a test file, which no module can use", testSuffix).
		WithHelp("move what is shared to a file with another name")
}
