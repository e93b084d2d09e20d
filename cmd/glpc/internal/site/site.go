// Package site makes the static sites of glpc web, and writes them to a directory.
package site

import (
	"bytes"
	"crypto/sha256"
	"encoding/json"
	"fmt"
	"html/template"
	"maps"
	"path"
	"regexp"
	"slices"
	"strings"
	"sync"

	parts "glpc/web/site"
)

// Files holds a site's files by their paths, which are written with slashes.
type Files map[string][]byte

// An App is what a site runs. web/host/host.ts says what becomes of each part.
type App struct {
	Name     string
	Artefact []byte
	Signer   string
	Goal     string
	Relays   []string
	// These two are for the agents of earlier versions, and may be empty.
	Declarations, Bridge []byte
}

// contents is the Contents of web/page/site/contents.ts.
type contents struct {
	Worker       string   `json:"worker"`
	Runtime      string   `json:"runtime"`
	RuntimeSize  int      `json:"runtimeSize"`
	Artefact     string   `json:"artefact"`
	Signer       string   `json:"signer"`
	Goal         string   `json:"goal,omitempty"`
	Relays       []string `json:"relays,omitempty"`
	Declarations string   `json:"declarations,omitempty"`
	Bridge       string   `json:"bridge,omitempty"`
}

// These files keep their names from version to version, and name all the others.
const (
	indexFile    = "index.html"
	manifestFile = "manifest.json"
	serviceFile  = "service.js"
)

// Files returns the app's site. The same app and runtime give the same bytes.
func (a *App) Files(r *Runtime) Files {
	files := Files{}
	named := contents{
		Worker: files.add("worker.js", slices.Concat(r.Support, []byte("\n"), bundled("worker.js"))),
		// A host that saw .gz might unpack it on the way.
		Runtime:      files.add("runtime.bin", r.Host),
		RuntimeSize:  len(r.Host),
		Artefact:     files.add("app.glpw", a.Artefact),
		Signer:       a.Signer,
		Goal:         a.Goal,
		Relays:       a.Relays,
		Declarations: files.add("declarations.json", a.Declarations),
		Bridge:       files.add("bridge.glpw", a.Bridge),
	}
	page := page{
		Title:     title(a.Name),
		Contents:  files.add("contents.json", jsonOf(named)),
		Script:    files.add("page.js", bundled("page.js")),
		Style:     files.add("page.css", bundled("page.css")),
		Icon:      files.add("icon192.png", bundled("icon192.png")),
		largeIcon: files.add("icon512.png", bundled("icon512.png")),
	}
	index, manifest := page.index(), page.manifest()
	version := jsonOf(struct {
		Index    string   `json:"index"`
		Manifest string   `json:"manifest"`
		Files    []string `json:"files"`
	}{string(index), string(manifest), slices.Sorted(maps.Keys(files))})
	files[indexFile], files[manifestFile] = index, manifest
	files[serviceFile] = fmt.Appendf(nil, "const version = %s;\n%s", version, bundled("service.js"))
	return files
}

// add puts data under a name that holds its hash, and returns that. No data makes no file.
func (f Files) add(name string, data []byte) string {
	if len(data) == 0 {
		return ""
	}
	extension, sum := path.Ext(name), sha256.Sum256(data)
	name = fmt.Sprintf("%s-%x%s", strings.TrimSuffix(name, extension), sum[:10], extension)
	f[name] = data
	return name
}

var hashedName = sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(`-[0-9a-f]{20}\.\w+$`) })

func holdsHash(name string) bool { return hashedName().MatchString(name) }

// A page is what index.html and the manifest name.
type page struct{ Title, Contents, Script, Style, Icon, largeIcon string }

func (p page) index() []byte {
	var text bytes.Buffer
	if err := template.Must(template.New("").Parse(string(bundled(indexFile)))).Execute(&text, p); err != nil {
		panic(err) // only for a mistake in the template
	}
	return text.Bytes()
}

// manifest has no id, which would be taken from the origin's root. The start's address then serves as one.
func (p page) manifest() []byte {
	type icon struct {
		Src     string `json:"src"`
		Sizes   string `json:"sizes"`
		Purpose string `json:"purpose"`
	}
	return jsonOf(struct {
		Name       string `json:"name"`
		Start      string `json:"start_url"`
		Display    string `json:"display"`
		Background string `json:"background_color"`
		Icons      []icon `json:"icons"`
	}{p.Title, "./", "standalone", "#f4f5f1", []icon{{p.Icon, "192x192", "any"}, {p.largeIcon, "512x512", "any maskable"}}})
}

// title puts a program's name in words, as the screen does: shopping_list is Shopping list.
func title(name string) string {
	words := []rune(strings.TrimSpace(strings.ReplaceAll(name, "_", " ")))
	if len(words) == 0 {
		return "App"
	}
	return strings.ToUpper(string(words[:1])) + string(words[1:])
}

func bundled(name string) []byte {
	data, err := parts.Part(name)
	if err != nil {
		panic(err) // only for a misspelt name
	}
	return data
}

func jsonOf[T any](value T) []byte {
	text, _ := json.Marshal(value) // strings and numbers cannot fail
	return text
}
