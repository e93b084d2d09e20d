package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"maps"
	"os"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing/fstest"

	"github.com/evanw/esbuild/pkg/api"
)

const bundleDir = "bundle"

var errNoPackages = errors.New("node_modules is missing; make generate installs it")

// build returns the files of the bundle, made from the source in dir.
func build(dir string) (fstest.MapFS, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	if _, err := os.Stat(filepath.Join(dir, "node_modules")); err != nil {
		return nil, errNoPackages
	}
	result := api.Build(api.BuildOptions{
		AbsWorkingDir: dir,
		EntryPointsAdvanced: []api.EntryPoint{
			{InputPath: "src/main.ts", OutputPath: "page"},
			{InputPath: "src/style/page.css", OutputPath: "page"},
			{InputPath: "src/index.html", OutputPath: "index"},
			{InputPath: "src/icon.svg", OutputPath: "icon"},
		},
		Loader:            map[string]api.Loader{".html": api.LoaderCopy, ".svg": api.LoaderCopy},
		Outdir:            bundleDir,
		Bundle:            true,
		Format:            api.FormatESModule,
		Engines:           []api.Engine{{Name: api.EngineChrome, Version: "111"}, {Name: api.EngineFirefox, Version: "121"}, {Name: api.EngineSafari, Version: "16.4"}},
		MinifyWhitespace:  true,
		MinifyIdentifiers: true,
		MinifySyntax:      true,
		LineLimit:         200,
		Metafile:          true,
	})
	if problems := slices.Concat(result.Errors, result.Warnings); len(problems) > 0 {
		return nil, errors.New(strings.Join(api.FormatMessages(problems, api.FormatMessagesOptions{}), ""))
	}
	notices, err := licences(dir, result.Metafile)
	if err != nil {
		return nil, err
	}
	files := fstest.MapFS{}
	for _, file := range result.OutputFiles {
		files[filepath.Base(file.Path)] = &fstest.MapFile{Data: file.Contents}
	}
	script := files["page.js"]
	script.Data = append([]byte(notices), script.Data...)
	return files, nil
}

var packageDir = regexp.MustCompile(`^.*node_modules/((?:@[^/]+/)?[^/]+)`)

// licences returns a comment with the licence of each package that went into the bundle.
func licences(dir, metafile string) (string, error) {
	var meta struct{ Inputs map[string]json.RawMessage }
	if err := json.Unmarshal([]byte(metafile), &meta); err != nil {
		return "", err
	}
	names := map[string]string{}
	for input := range meta.Inputs {
		if match := packageDir.FindStringSubmatch(input); match != nil {
			names[match[0]] = match[1]
		}
	}
	var comment strings.Builder
	for _, place := range slices.Sorted(maps.Keys(names)) {
		text, err := os.ReadFile(filepath.Join(dir, place, "LICENSE"))
		if err != nil {
			return "", fmt.Errorf("%s is bundled, and needs its notice: %w", names[place], err)
		}
		fmt.Fprintf(&comment, "/*! This file includes %s.\n\n%s*/\n", names[place], text)
	}
	return comment.String(), nil
}
