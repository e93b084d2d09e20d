package lsp_test

import (
	"fmt"
	"io/fs"
	"math/rand/v2"
	"os"
	"path"
	"strings"
	"testing"
)

func TestBadMessagesAreAnswered(t *testing.T) {
	c := launch(t, project)
	c.open("early.glp", "p(")
	c.equal(c.call("shutdown", nil).Error.Code, "-32002")
	ask[object](c, "initialize", object{"capabilities": object{}})
	c.equal(c.call("initialize", object{"capabilities": object{}}).Error.Code, "-32600")
	for _, body := range []string{"{", "[]", "7", "", "\xff", `{"id":{}}`, strings.Repeat("[", 1e6)} {
		c.frame(body)
		c.equal(c.response().Error.Code, "-32700")
	}
	fmt.Fprint(c.stdin, "Content-Length: 99999999999999\r\n\r\n{}")
	c.equal(c.response().Error.Code, "-32700")
	c.equal(c.call("no/such", nil).Error.Code, "-32601")
	c.equal(c.call("textDocument/hover", object{"position": "here"}).Error.Code, "-32602")
	c.equal(c.call("textDocument/hover", c.whole("absent.glp")).Error.Code, "-32602")
	c.equal(c.call("textDocument/hover", nil).Error.Code, "-32602")
	c.notify("textDocument/didChange", c.whole("absent.glp"))
	c.notify("textDocument/didClose", c.whole("absent.glp"))
	c.equal(ask[object](c, "textDocument/hover", with(c.whole("geo.glp"), "position", position{1e9, 1e9})), "map[]")
	c.contains(ask[object](c, "textDocument/hover", c.at("geo.glp", "^merge")), "merge")

	c.equal(string(c.call("shutdown", nil).Result), "null")
	c.equal(c.call("textDocument/hover", nil).Error.Code, "-32600")
	c.notify("exit", nil)
	c.must(c.cmd.Wait())
}

func TestCancellation(t *testing.T) {
	c := start(t, nil)
	c.open("big.glp", strings.Repeat("p(X, X?).\n", 50_000))
	c.send(object{"id": "slow", "method": "textDocument/hover", "params": c.at("big.glp", "^X")})
	c.send(object{"id": "unwanted", "method": "textDocument/hover", "params": c.at("big.glp", "^X")})
	c.notify("$/cancelRequest", object{"id": "unwanted"})
	c.equal(c.response().Error, "<nil>")
	c.equal(c.response().Error.Code, "-32800")
}

// Each example is typed into an empty buffer, and must end with no diagnostics.
func TestTypingTheExamples(t *testing.T) {
	if testing.Short() {
		t.Skip("it takes a minute, and the race detector would watch only the client")
	}
	examples, tree := files{}, os.DirFS("../examples")
	err := fs.WalkDir(tree, ".", func(name string, _ fs.DirEntry, err error) error {
		if path.Ext(name) == ".glp" || path.Ext(name) == ".vglp" {
			var data []byte
			data, err = fs.ReadFile(tree, name)
			examples[name] = string(data)
		}
		return err
	})
	if err != nil || len(examples) == 0 {
		t.Fatalf("found %d examples: %v", len(examples), err)
	}
	others := []string{
		"definition", "references", "documentHighlight", "rename", "signatureHelp",
		"documentSymbol", "foldingRange", "semanticTokens/full", "codeAction", "formatting",
	}
	for name, text := range examples {
		if path.Dir(name) == "list" && name != "list/app.vglp" {
			continue // each key makes a dispatcher there, so its one vGLP module must do
		}
		t.Run(name, func(t *testing.T) {
			t.Parallel()
			c, random := start(t, examples), rand.New(rand.NewPCG(1, uint64(len(text))))
			c.open(name, "")
			for i, char := range text {
				end := positionOf(text, i)
				c.apply(name, edit{span{end, end}, string(char)})
				if random.IntN(12) > 0 {
					continue
				}
				ask[object](c, "textDocument/completion", with(c.whole(name), "position", positionOf(text, len(c.texts[name]))))
				earlier := positionOf(text, random.IntN(i+1))
				params := with(c.whole(name), "position", earlier)
				ask[object](c, "textDocument/hover", params)
				c.call("textDocument/"+others[random.IntN(len(others))], with(with(params, "newName", "z"), "range", span{earlier, end}))
			}
			c.equal(c.fresh(name), "[]")
		})
	}
}
