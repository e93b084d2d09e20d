package lsp

import (
	"io/fs"
	"maps"
	"sync"

	"glpc/frontend"
)

type parser = func() (*frontend.File, frontend.Diagnostics)

// A stamp tells the versions of a file apart.
type stamp struct {
	name           string    // in its program, which its diagnostics show
	document       *document // if it is open; otherwise the rest is set
	size, modified int64
	mode           fs.FileMode
}

// A cache keeps the latest tree of each file.
type cache struct {
	mu    sync.Mutex
	files map[string]cached // by path
}

type cached struct {
	stamp stamp
	parse parser // it does the work once
}

func newCache() *cache { return &cache{files: map[string]cached{}} }

func (c *cache) get(path string, now stamp, parse parser) (*frontend.File, frontend.Diagnostics) {
	c.mu.Lock()
	entry, ok := c.files[path]
	if !ok || entry.stamp != now {
		entry = cached{now, sync.OnceValues(parse)}
		c.files[path] = entry
	}
	c.mu.Unlock()
	return entry.parse()
}

// forget drops a file, which may have changed within one tick of the disk's clock.
func (c *cache) forget(path string) {
	c.mu.Lock()
	defer c.mu.Unlock()
	delete(c.files, path)
}

func (c *cache) forgetAll(unwanted func(path string) bool) {
	c.mu.Lock()
	defer c.mu.Unlock()
	maps.DeleteFunc(c.files, func(path string, _ cached) bool { return unwanted(path) })
}
