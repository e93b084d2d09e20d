package main

import (
	"fmt"
	"os"
	"os/exec"
	"regexp"
	"strconv"
	"strings"
	"time"
)

// A release is what the archives are stamped with.
type release struct {
	version string
	time    time.Time
}

// undated is the time of a tree with no history: the earliest that zip can hold.
var undated = time.Date(1980, time.January, 1, 0, 0, 0, 0, time.UTC)

// A version goes into file names and the linker's flags.
var versionPattern = regexp.MustCompile(`^[0-9A-Za-z][0-9A-Za-z.+_-]*$`)

// identify dates the release by its commit, which also names it if version is empty.
func identify(version string) (release, error) {
	r := release{version: version, time: undated}
	if _, err := os.Stat(".git"); err == nil {
		if r, err = describeCommit(); err != nil {
			return release{}, err
		}
	}
	if version != "" {
		r.version = version
	}
	if !versionPattern.MatchString(r.version) {
		return release{}, fmt.Errorf("%q cannot name a release: use a git clone, or give a name such as -version v1.2.0", r.version)
	}
	return r, nil
}

func describeCommit() (release, error) {
	// The default abbreviation varies with the size of the clone.
	version, err := git("describe", "--tags", "--match=v[0-9]*", "--always", "--dirty", "--abbrev=12")
	if err != nil {
		return release{}, err
	}
	stamp, err := git("log", "-1", "--no-show-signature", "--format=%ct")
	if err != nil {
		return release{}, err
	}
	seconds, err := strconv.ParseInt(stamp, 10, 64)
	return release{version: version, time: time.Unix(seconds, 0).UTC()}, err
}

func git(args ...string) (string, error) {
	cmd := exec.Command("git", args...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err != nil {
		return "", fmt.Errorf("git %s: %w", args[0], err)
	}
	return strings.TrimSpace(string(out)), nil
}
