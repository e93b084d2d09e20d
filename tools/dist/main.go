// Dist builds the release archives and their checksums. Run it from the top of
// the repository, as "make dist" does.
//
// The bytes depend on the commit and the Go release alone: not on the directory,
// the user or the time.
package main

import (
	"crypto/sha256"
	"flag"
	"fmt"
	"log"
	"os"
	"path/filepath"
	"slices"
)

func main() {
	log.SetFlags(0)
	log.SetPrefix("dist: ")
	out := flag.String("o", "dist", "write the archives to this `directory`")
	version := flag.String("version", "", "the release's `name` (default what git describe says)")
	beside := flag.String("web", "", "only build the browser's runtime, beside this `executable`")
	flag.Usage = func() {
		fmt.Fprintln(os.Stderr, "Usage: go run ./tools/dist [flags] [OS/ARCH...]")
		flag.PrintDefaults()
	}
	flag.Parse()
	var err error
	if *beside != "" {
		err = writeWebBeside(*beside)
	} else {
		err = run(*out, *version, flag.Args())
	}
	if err != nil {
		log.Fatal(err)
	}
}

func run(out, version string, only []string) error {
	chosen, err := chooseTargets(only)
	if err != nil {
		return err
	}
	if _, err := os.Stat(command); err != nil {
		return fmt.Errorf("this is not the top of the repository: %w", err)
	}
	r, err := identify(version)
	if err != nil {
		return err
	}
	if err := os.MkdirAll(out, 0o777); err != nil {
		return err
	}
	// The work is done beside its destination and moved there at the end, so a
	// failed build leaves the last release whole.
	work, err := os.MkdirTemp(out, ".work")
	if err != nil {
		return err
	}
	defer func() { _ = os.RemoveAll(work) }()
	names, err := r.write(work, chosen)
	if err != nil {
		return err
	}
	for _, name := range names {
		if err := os.Rename(filepath.Join(work, name), filepath.Join(out, name)); err != nil {
			return err
		}
	}
	return nil
}

// write puts an archive for each target in dir, with their checksums, and names those files.
func (r release) write(dir string, targets []target) ([]string, error) {
	shared, err := r.sharedFiles(filepath.Join(dir, "generated"))
	if err != nil {
		return nil, err
	}
	log.Printf("building %s for %s", r.version, browser)
	web, err := webRuntime(r.version, dir)
	if err != nil {
		return nil, err
	}
	var names []string
	var sums []byte
	for _, t := range targets {
		log.Printf("building %s for %s", r.version, t)
		executable, err := r.executable(t, dir)
		if err != nil {
			return nil, err
		}
		a := archive{
			top:   fmt.Sprintf("glpc-%s-%s-%s", r.version, t.os, t.arch),
			time:  r.time,
			files: append(slices.Clone(shared), executable, web),
		}
		name, encode := a.top+".tar.gz", a.tarGz
		if t.os == "windows" {
			name, encode = a.top+".zip", a.zip
		}
		data, err := encode()
		if err != nil {
			return nil, fmt.Errorf("%s: %w", name, err)
		}
		if err := os.WriteFile(filepath.Join(dir, name), data, 0o666); err != nil {
			return nil, err
		}
		names = append(names, name)
		sums = fmt.Appendf(sums, "%x  %s\n", sha256.Sum256(data), name)
	}
	const sumsName = "SHA256SUMS"
	return append(names, sumsName), os.WriteFile(filepath.Join(dir, sumsName), sums, 0o666)
}
