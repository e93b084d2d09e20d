package lsp_test

import (
	"os"
	"path/filepath"
	"testing"

	"glpc/frontend"
)

func (c *client) link(name, target string) {
	if err := os.Symlink(filepath.Join(c.dir, target), filepath.Join(c.dir, name)); err != nil {
		c.Skip("it needs symbolic links:", err)
	}
}

func TestFilesAsPeopleSaveThem(t *testing.T) {
	windows := frontend.Form{Encoding: frontend.UTF16LE, BOM: true, LineEnd: "\r\n", CtrlZ: true}
	c := start(t, files{
		"self.GLP":       string(windows.Encode("% Café.\none(1).\n")),
		"ü x/self.glp":   "% caf\xe9\r/* \x93\xb0\x94 */ two(2).\r",
		"ü x/a.glp~":     "junk(",
		"ü x/#a.glp#":    "junk(",
		"ü x/._self.glp": "junk(",
		"ü x/~$a.glp":    "junk(",
	})
	c.open("ü x/A.GLP", "p :- one(_), two(_), three(_).\r\n")
	c.contains(c.await("ü x/A.GLP", 1), "three/1")
	found := ask[[]location](c, "textDocument/definition", c.at("ü x/A.GLP", "two"))
	c.equal(found[0].Range, "{{1 10} {1 13}}")
	c.open("ü x/~$a.glp", "junk(")
	c.contains(c.await("ü x/~$a.glp", 1), "syntax/")
}

func TestFilesOpenedByWayOfLinks(t *testing.T) {
	const text = "p :- one(_), three(_).\n"
	for _, name := range []string{"whole/shop/a.glp", "short/a.glp", "top/alias/a.glp", "loose.glp", "top/twin.glp"} {
		t.Run(name, func(t *testing.T) {
			c := start(t, files{"top/self.glp": "one(1).", "top/shop/self.glp": "", "top/shop/a.glp": "p."})
			c.link("whole", "top")
			c.link("short", "top/shop")
			c.link("top/alias", "top/shop")
			c.link("loose.glp", "top/shop/a.glp")
			c.link("top/twin.glp", "top/shop/a.glp")
			c.open(name, text)
			c.contains(c.await(name, 1), "three/1")
			c.replace(name, "three", "one")
			c.equal(c.fresh(name), "[]")
		})
	}
}

func TestLinkInAProjectThatIsReachedByALink(t *testing.T) {
	c := start(t, files{"top/one.glp": "exported procedure one. one.", "top/self.glp": "-expose(twin)."})
	c.link("top/twin.glp", "top/one.glp")
	c.link("whole", "top")
	c.open("whole/a.glp", "p :- one.")
	found := ask[[]location](c, "textDocument/definition", c.at("whole/a.glp", "one"))
	if len(found) != 1 || c.name(found[0].URI) != "whole/twin.glp" {
		t.Errorf("one/0 is found at %v", found)
	}
}
