// Package location reads an agent's position from a file that grows.
package location

import (
	"bufio"
	"context"
	"errors"
	"fmt"
	"io"
	"io/fs"
	"math"
	"os"
	"strconv"
	"strings"
	"time"
)

const (
	pollInterval = 100 * time.Millisecond
	maxLine      = 4 << 10
)

// A Tracker is told where the agent is.
type Tracker interface {
	SetPosition(latitude, longitude float64)
	ClearPosition()
}

// Follow gives the tracker each line "latitude longitude" or "none" of a file
// or named pipe, until ctx ends. Of the lines that a file holds already, only
// the last counts, and it is given before Follow returns.
func Follow(ctx context.Context, path string, tracker Tracker, log func(line string)) error {
	info, err := os.Stat(path)
	if err == nil && info.IsDir() {
		err = fmt.Errorf("%s is a directory", path)
	}
	if err != nil {
		return fmt.Errorf("cannot read the location: %w", err)
	}
	f := &follower{path: path, tracker: tracker, log: log}
	if info.Mode().IsRegular() { // a pipe would wait for its writer
		if err := f.catchUp(); err != nil {
			return fmt.Errorf("cannot read the location: %w", err)
		}
	}
	go f.follow(ctx)
	return nil
}

type follower struct {
	path    string
	tracker Tracker
	log     func(line string)

	file   fs.FileInfo // as it was when last read
	offset int64       // after the last whole line
}

func (f *follower) follow(ctx context.Context) {
	ticker := time.NewTicker(pollInterval)
	defer ticker.Stop()
	for failing := false; ; {
		select {
		case <-ctx.Done():
			return
		case <-ticker.C:
		}
		err := f.read(f.apply)
		if err != nil && !failing {
			f.log(fmt.Sprintf("cannot read the location: %v", err))
			f.tracker.ClearPosition()
			f.file = nil
		}
		failing = err != nil
	}
}

func (f *follower) catchUp() error {
	var last string
	if err := f.read(func(line string) { last = line }); err != nil {
		return err
	}
	if last != "" {
		f.apply(last)
	}
	return nil
}

// read visits the lines that are new, and not blank.
func (f *follower) read(visit func(line string)) error {
	file, err := os.Open(f.path)
	if err != nil {
		return err
	}
	defer func() { _ = file.Close() }()
	info, err := file.Stat()
	if err != nil {
		return err
	}
	if info.Mode().IsRegular() {
		if f.wasRewritten(info) {
			f.offset = 0
		}
		f.file = info
		if _, err := file.Seek(f.offset, io.SeekStart); err != nil {
			return err
		}
	}
	for lines := bufio.NewReaderSize(file, maxLine); ; {
		line, err := lines.ReadSlice('\n')
		if errors.Is(err, io.EOF) {
			return nil // a line without its end is still being written
		} else if err != nil && !errors.Is(err, bufio.ErrBufferFull) {
			return err
		}
		f.offset += int64(len(line))
		if text := strings.TrimSpace(strings.TrimPrefix(string(line), "\uFEFF")); text != "" {
			visit(text)
		}
	}
}

// wasRewritten reports whether the file is another, or has changed without growing.
func (f *follower) wasRewritten(now fs.FileInfo) bool {
	return f.file == nil || !os.SameFile(f.file, now) || now.Size() < f.file.Size() ||
		now.Size() == f.file.Size() && !now.ModTime().Equal(f.file.ModTime())
}

func (f *follower) apply(line string) {
	if line == "none" {
		f.tracker.ClearPosition()
		return
	}
	if fields := strings.Fields(line); len(fields) == 2 {
		latitude, badLatitude := strconv.ParseFloat(fields[0], 64)
		longitude, badLongitude := strconv.ParseFloat(fields[1], 64)
		if badLatitude == nil && badLongitude == nil && math.Abs(latitude) <= 90 && math.Abs(longitude) <= 180 {
			f.tracker.SetPosition(latitude, longitude)
			return
		}
	}
	f.log(fmt.Sprintf("%s: %.60q is not a latitude and a longitude in degrees", f.path, line))
}
