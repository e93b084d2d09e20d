package main

import (
	"encoding/json"
	"errors"
	"fmt"
	"iter"
	"maps"
	"os"
	"path"
	"path/filepath"
	"regexp"
	"slices"
	"strings"
	"testing/fstest"

	"github.com/evanw/esbuild/pkg/api"
)

// A bundle is a directory that is built from source. Every path is relative to web/page.
type bundle struct {
	dir     string
	format  api.Format
	entries []api.EntryPoint
	// sources are the files and directories that it is made from.
	sources []string
}

var bundles = []bundle{
	{
		dir:    "bundle",
		format: api.FormatESModule,
		entries: []api.EntryPoint{
			{InputPath: "src/main.ts", OutputPath: "page"},
			{InputPath: "src/style/page.css", OutputPath: "page"},
			{InputPath: "src/index.html", OutputPath: "index"},
			{InputPath: "src/icon.svg", OutputPath: "icon"},
		},
		sources: []string{"protocol.ts", "src"},
	},
	{
		dir:    "../playground/bundle",
		format: api.FormatIIFE,
		entries: []api.EntryPoint{
			{InputPath: "../playground/src/main.ts", OutputPath: "playground"},
			{InputPath: "../playground/src/worker.ts", OutputPath: "worker"},
			{InputPath: "../playground/src/playground.css", OutputPath: "playground"},
			{InputPath: "../playground/src/index.html", OutputPath: "index"},
			{InputPath: "src/icon.svg", OutputPath: "icon"},
		},
		sources: []string{"../playground/src", "../playground/tsconfig.json"},
	},
	{
		dir:    "../site/bundle",
		format: api.FormatIIFE,
		entries: []api.EntryPoint{
			{InputPath: "site/main.tsx", OutputPath: "page"},
			{InputPath: "site/site.css", OutputPath: "page"},
			{InputPath: "site/workers/agent.ts", OutputPath: "worker"},
			{InputPath: "site/workers/service.ts", OutputPath: "service"},
			{InputPath: "site/index.html", OutputPath: "index"},
			{InputPath: "site/icon192.png", OutputPath: "icon192"},
			{InputPath: "site/icon512.png", OutputPath: "icon512"},
		},
		sources: []string{"site"},
	},
}

var errNoPackages = errors.New("node_modules is missing; make generate installs it")

// build returns the bundle's files. dir is web/page.
func (b bundle) build(dir string) (fstest.MapFS, error) {
	dir, err := filepath.Abs(dir)
	if err != nil {
		return nil, err
	}
	packages := filepath.Join(dir, "node_modules")
	if _, err := os.Stat(packages); err != nil {
		return nil, errNoPackages
	}
	result := api.Build(api.BuildOptions{
		AbsWorkingDir:       dir,
		NodePaths:           []string{packages},
		EntryPointsAdvanced: b.entries,
		Loader:              map[string]api.Loader{".html": api.LoaderCopy, ".svg": api.LoaderCopy, ".png": api.LoaderCopy},
		Outdir:              b.dir,
		Bundle:              true,
		Format:              b.format,
		Engines:             []api.Engine{{Name: api.EngineChrome, Version: "111"}, {Name: api.EngineFirefox, Version: "121"}, {Name: api.EngineSafari, Version: "16.4"}},
		MinifyWhitespace:    true,
		MinifyIdentifiers:   true,
		MinifySyntax:        true,
		LineLimit:           200,
		Metafile:            true,
	})
	if problems := slices.Concat(result.Errors, result.Warnings); len(problems) > 0 {
		return nil, errors.New(strings.Join(api.FormatMessages(problems, api.FormatMessagesOptions{}), ""))
	}
	var meta struct {
		Outputs map[string]struct{ Inputs map[string]json.RawMessage }
	}
	if err := json.Unmarshal([]byte(result.Metafile), &meta); err != nil {
		return nil, err
	}
	files := fstest.MapFS{}
	for _, file := range result.OutputFiles {
		name := filepath.Base(file.Path)
		notices, err := licences(dir, maps.Keys(meta.Outputs[path.Join(b.dir, name)].Inputs))
		if err != nil {
			return nil, err
		}
		files[name] = &fstest.MapFile{Data: append([]byte(notices), file.Contents...)}
	}
	return files, nil
}

var packageDir = regexp.MustCompile(`^.*node_modules/((?:@[^/]+/)?[^/]+)`)

// licences returns a comment with the licence of each package that is among a file's inputs.
func licences(dir string, inputs iter.Seq[string]) (string, error) {
	names := map[string]string{}
	for input := range inputs {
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
