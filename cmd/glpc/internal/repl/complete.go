package repl

import (
	"cmp"
	"os"
	"path/filepath"
	"slices"
	"strings"

	"glpc/internal/spelling"
)

const nameCharacters = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_"

// complete returns what may replace the word before the cursor, which counts
// characters, and the text on either side of that word.
func (r *repl) complete(line string, cursor int) (head string, words []string, tail string) {
	characters := []rune(line)
	before, tail := string(characters[:cursor]), string(characters[cursor:])
	name, argument, hasArgument := strings.Cut(strings.TrimLeft(before, " "), " ")
	word := before[len(strings.TrimRight(before, nameCharacters)):]
	switch c, _ := r.lookUp(name); {
	case isCommand(name) && !hasArgument:
		word, words = name, r.commandNames()
	case c.name == ":load":
		word = strings.TrimLeft(argument, " ")
		words = programPaths(word)
	case c.name == ":trace":
		words = []string{"on", "off"}
	default:
		for _, d := range r.definitions() {
			if (!d.isType || c.name == ":type") && strings.Trim(d.Name, nameCharacters) == "" {
				words = append(words, d.Name)
			}
		}
	}
	words = slices.DeleteFunc(words, func(w string) bool { return !strings.HasPrefix(w, word) || spelling.Inert(w) != w })
	slices.Sort(words)
	return strings.TrimSuffix(before, word), slices.Compact(words), tail
}

// programPaths lists the directories, source files and artefacts beside path.
func programPaths(path string) (paths []string) {
	dir, _ := filepath.Split(path)
	entries, _ := os.ReadDir(cmp.Or(dir, ".")) // what cannot be read has nothing to offer
	for _, e := range entries {
		switch extension := filepath.Ext(e.Name()); {
		case strings.HasPrefix(e.Name(), "."):
		case e.IsDir():
			paths = append(paths, dir+e.Name()+string(filepath.Separator))
		case extension == ".glp" || extension == ".vglp" || extension == ".glpw":
			paths = append(paths, dir+e.Name())
		}
	}
	return paths
}
