package site

import (
	"encoding/json"
	"io/fs"
	"maps"
	"net/http"
	"net/http/httptest"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"
)

func version(artefact string) Files {
	app := App{Name: "my_<list>", Artefact: []byte(artefact), Declarations: []byte("{}")}
	return app.Files(&Runtime{Support: []byte("// support"), Host: []byte("code")})
}

func check(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

// held returns all that is in dir, with a directory as a file of no bytes.
func held(t *testing.T, dir string) Files {
	t.Helper()
	files := Files{}
	check(t, fs.WalkDir(os.DirFS(dir), ".", func(name string, _ fs.DirEntry, err error) error {
		if name != "." {
			files[name], _ = os.ReadFile(filepath.Join(dir, name))
		}
		return err
	}))
	return files
}

func wantHeld(t *testing.T, dir string, site, others Files) {
	t.Helper()
	want := maps.Clone(site)
	want[recordFile] = recordOf(site).text()
	maps.Copy(want, others)
	if got := held(t, dir); !cmp.Equal(got, want) {
		t.Errorf("the directory holds %q, want %q, or their bytes differ", slices.Sorted(maps.Keys(got)), slices.Sorted(maps.Keys(want)))
	}
}

func write(t *testing.T, dir string, files Files) {
	t.Helper()
	for name, data := range files {
		check(t, os.WriteFile(filepath.Join(dir, name), data, 0o666))
	}
}

func nameOf(files Files, start string) string {
	names := slices.Collect(maps.Keys(files))
	return names[slices.IndexFunc(names, func(name string) bool { return strings.HasPrefix(name, start) })]
}

func TestThePageLoadsOnlyWhatTheServiceWorkerKeeps(t *testing.T) {
	files := version("one")
	var kept struct {
		Index string
		Files []string
	}
	check(t, json.NewDecoder(strings.NewReader(strings.TrimPrefix(string(files[serviceFile]), "const version = "))).Decode(&kept))
	if kept.Index != string(files[indexFile]) || !strings.Contains(kept.Index, "<title>My &lt;list&gt;</title>") {
		t.Errorf("the service worker has the page\n%s", kept.Index)
	}
	naming := slices.Concat(files[indexFile], files[manifestFile], files[nameOf(files, "contents")])
	named := regexp.MustCompile(`\w+-[0-9a-f]{20}\.\w+`).FindAllString(string(naming), -1)
	slices.Sort(named)
	if diff := cmp.Diff(slices.Compact(named), kept.Files); diff != "" || len(files) != len(kept.Files)+3 {
		t.Errorf("of %d files (-named +kept)\n%s", len(files), diff)
	}
	if !cmp.Equal(files, version("one")) || cmp.Equal(files[serviceFile], version("two")[serviceFile]) {
		t.Error("the bytes do not follow the app, and the app alone")
	}
}

func TestAVersionReplacesTheLastAndNothingElse(t *testing.T) {
	dir := filepath.Join(t.TempDir(), "new", "site")
	check(t, Publish(dir, version("one")))
	others := Files{"CNAME": []byte("example.org"), "app-00000000000000000000.glpw": []byte("mine")}
	write(t, dir, others)
	write(t, dir, Files{nameOf(version("one"), "runtime"): []byte("damaged")})
	check(t, Publish(dir, version("two")))
	wantHeld(t, dir, version("two"), others)

	others[manifestFile] = []byte("edited, and no longer needed")
	write(t, dir, others)
	plain := Files{indexFile: []byte("another kind of site")}
	check(t, Publish(dir, plain))
	wantHeld(t, dir, plain, others)
}

func TestARefusalChangesNothing(t *testing.T) {
	for want, prepare := range map[string]func(dir string){
		"index.html that glpc did not write": func(dir string) { write(t, dir, Files{indexFile: []byte("mine")}) },
		"service.js that glpc did not write": func(dir string) { check(t, os.Mkdir(filepath.Join(dir, serviceFile), 0o777)) },
		"index.html has been changed": func(dir string) {
			check(t, Publish(dir, version("one")))
			write(t, dir, Files{indexFile: []byte("edited")})
		},
		"line 1 of its glpc-site.sum is damaged": func(dir string) {
			write(t, dir, Files{recordFile: recordOf(Files{"../outside": nil}).text()})
		},
	} {
		dir := t.TempDir()
		prepare(dir)
		before := held(t, dir)
		if err := Publish(dir, version("two")); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
		if !cmp.Equal(held(t, dir), before) {
			t.Errorf("%s: the directory has changed", want)
		}
	}
}

func TestAFailureHalfWayLeavesTheOldSite(t *testing.T) {
	dir := t.TempDir()
	check(t, Publish(dir, version("one")))
	impossible := version("two")
	impossible["b"], impossible["b/c"] = []byte("a file"), []byte("and a directory")
	if Publish(dir, impossible) == nil {
		t.Fatal("b is both a file and a directory")
	}
	left := held(t, dir)
	for name, data := range version("one") {
		if !cmp.Equal(left[name], data) {
			t.Errorf("%s has changed", name)
		}
	}
	check(t, Publish(dir, version("three")))
	wantHeld(t, dir, version("three"), nil)
}

func TestAPreviewServesOnlyTheSite(t *testing.T) {
	dir := t.TempDir()
	check(t, Publish(dir, version("one")))
	write(t, dir, Files{"key.pem": []byte("secret")})
	for address, want := range map[string]int{
		"http://127.0.0.1:80/":           http.StatusOK,
		"http://localhost:80/service.js": http.StatusOK,
		"http://127.0.0.1:80/key.pem":    http.StatusNotFound,
		"http://example.org/":            http.StatusForbidden,
	} {
		answer := httptest.NewRecorder()
		previewer(dir).ServeHTTP(answer, httptest.NewRequestWithContext(t.Context(), http.MethodGet, address, nil))
		if answer.Code != want {
			t.Errorf("%s gives %d, want %d", address, answer.Code, want)
		}
	}
}
