package lsp_test

import (
	"fmt"
	"net/url"
	"os"
	"slices"
	"strings"
	"testing"
)

var project = files{
	"self.glp": `% A thing to measure.
% It is flat.
Shape ::= square(Integer) ; dot.

imported procedure geo#area(Shape?, Integer).

exported procedure main(Integer?, Integer).
main(N, A?) :- geo # area(square(N?), A).
`,
	"geo.glp": `% The area of a shape.
exported procedure area(Shape?, Integer).
area(square(Side), A?) :- A := Side? * Side?.
area(dot, 0).

procedure(X) both(Stream(X)?, Stream(X)?, Stream(X)).
both(Xs, Ys, Zs?) :- merge(Xs?, Ys?, Zs).
`,
}

func (c *client) places(method string, params object) (shown []string) {
	c.Helper()
	for _, l := range ask[[]location](c, method, params) {
		shown = append(shown, c.show(l))
	}
	slices.Sort(shown)
	return shown
}

func TestDiagnosticsFollowTheProject(t *testing.T) {
	c := start(t, project)
	c.open("geo.glp", project["geo.glp"])
	c.equal(c.fresh("geo.glp"), "[]")
	c.replace("geo.glp", "exported ", "")
	c.equal(c.await("self.glp", 1)[0].Code, "module/not-exported")
	c.replace("geo.glp", "area(dot, 0)", "area(dot, 0")
	c.contains(c.fresh("geo.glp"), "syntax/")

	c.notify("textDocument/didChange", object{
		"textDocument": object{"uri": c.uri("geo.glp"), "version": 3}, "contentChanges": []object{{"text": project["geo.glp"]}},
	})
	c.await("geo.glp", 0)
	c.await("self.glp", 0)

	c.open("unsaved/new_test.glp", "test_a :- main(1, _), absent.\n")
	c.contains(c.await("unsaved/new_test.glp", 1), "absent/0")
	c.notify("textDocument/didClose", c.whole("unsaved/new_test.glp"))
	c.versions["unsaved/new_test.glp"] = 0
	c.await("unsaved/new_test.glp", 0)
}

func TestWatchedFiles(t *testing.T) {
	c := start(t, project)
	c.open("self.glp", project["self.glp"])
	c.fresh("self.glp")
	c.equal(c.asked, "[client/registerCapability]")
	c.save("extra.glp", "p(X).\n")
	c.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": c.uri("extra.glp"), "type": 1}}})
	c.await("extra.glp", 1)
	c.must(os.Remove(c.dir + "/extra.glp"))
	c.notify("workspace/didChangeWatchedFiles", object{"changes": []object{{"uri": c.uri("extra.glp"), "type": 3}}})
	c.await("extra.glp", 0)
}

func TestPositionsAndURIs(t *testing.T) {
	c := start(t, nil)
	for _, name := range []string{"a b.glp", "untitled:Untitled-1", "file:///c%3A/My%20Code/a.glp", "file:///D:/b.glp", "git:/a.glp?ref"} {
		c.open(name, "\uFEFFp('😀é', X).\r\nq('😀', Y).\r\n")
		found := c.await(name, 2)
		c.equal(c.show(location{c.uri(name), found[0].Range}), name+":1:X")
		c.equal(c.show(location{c.uri(name), found[1].Range}), name+":2:Y")
		c.replace(name, "Y", "Y, Y?")
		c.replace(name, "X", "X, X?")
		c.equal(c.fresh(name), "[]")
		c.equal(c.places("textDocument/definition", c.at(name, "^X?")), "["+name+":1:X]")
	}
}

func TestHover(t *testing.T) {
	c := start(t, project)
	hover := func(name, excerpt string) object { return ask[object](c, "textDocument/hover", c.at(name, excerpt)) }
	c.contains(hover("self.glp", "# ar^ea"), "exported procedure area(Shape?, Integer).", "The area of a shape.")
	c.contains(hover("geo.glp", "^Shape"), "Shape ::= square(Integer) ; dot.", "A thing to measure.")
	c.contains(hover("geo.glp", "^merge"), "procedure(X) merge(", "library")
	c.contains(hover("geo.glp", "merge(^Xs?"), "Xs? : Stream(X)", "reader", "consumed")
	c.contains(hover("geo.glp", "^Zs)."), "Zs : Stream(X)", "writer", "produced")
	c.equal(hover("geo.glp", "% The^"), "map[]")
}

func TestNavigation(t *testing.T) {
	c := start(t, project)
	references := func(name, excerpt string, declarations bool) []string {
		return c.places("textDocument/references", with(c.at(name, excerpt), "context", object{"includeDeclaration": declarations}))
	}
	c.equal(c.places("textDocument/definition", c.at("self.glp", "# ^area")), "[geo.glp:2:area]")
	c.equal(c.places("textDocument/definition", c.at("geo.glp", "Shape^?")), "[self.glp:3:Shape]")
	c.equal(references("geo.glp", "^area(dot", true), "[geo.glp:2:area geo.glp:3:area geo.glp:4:area self.glp:5:area self.glp:8:area]")
	c.equal(references("self.glp", "^Shape", false), "[geo.glp:2:Shape self.glp:5:Shape]")
	c.equal(ask[[]struct{ Kind int }](c, "textDocument/documentHighlight", c.at("geo.glp", "^Side")), "[{3} {2} {2}]")

	library := ask[[]location](c, "textDocument/definition", c.at("geo.glp", "^merge"))[0]
	u, _ := url.Parse(library.URI)
	text, err := os.ReadFile(u.Path)
	c.must(err)
	info, _ := os.Stat(u.Path)
	c.equal(info.Mode(), "-r--r--r--")
	c.open(library.URI, string(text))
	c.contains(c.show(library), ":merge")
	c.contains(c.places("textDocument/definition", c.at(library.URI, "merge(^Stream")), ":Stream")
}

func TestRename(t *testing.T) {
	c := start(t, project)
	for _, r := range [][4]string{
		{"geo.glp", "^area(dot", "Area", "cannot name"},
		{"geo.glp", "^area(dot", "a b", "cannot name"},
		{"geo.glp", "^area(dot", "'_a'", "reserved"},
		{"geo.glp", "^area(dot", "main", "main/2 is already"},
		{"geo.glp", "^both", "merge", "merge/3 is already"},
		{"geo.glp", "^merge", "blend", "library"},
		{"geo.glp", "^Shape", "Integer", "already"},
		{"geo.glp", "^Shape", "shape", "capital"},
		{"geo.glp", "^Side", "A", "already"},
		{"geo.glp", "^Side", "", "capital"},
		{"geo.glp", "(^X)", "Stream", "already"},
	} {
		c.contains(c.call("textDocument/rename", with(c.at(r[0], r[1]), "newName", r[2])).Error, r[3])
	}
	c.contains(c.call("textDocument/prepareRename", c.at("geo.glp", "^% The")).Error, "there is no")
	c.equal(ask[object](c, "textDocument/prepareRename", c.at("geo.glp", "Side?^"))["placeholder"], "Side")

	for _, r := range [][3]string{{"self.glp", "#^area", "size"}, {"geo.glp", "^Shape", "Form"}, {"geo.glp", "^Side?", "S"}} {
		c.applyAll(ask[workspaceEdit](c, "textDocument/rename", with(c.at(r[0], r[1]), "newName", r[2])))
	}
	for name, text := range project {
		c.equal(c.texts[name], strings.NewReplacer("area(", "size(", "Shape", "Form", "Side", "S").Replace(text))
		c.equal(c.fresh(name), "[]")
	}
	c.replace("self.glp", "A).", "A.")
	c.contains(c.call("textDocument/rename", with(c.at("geo.glp", "^size"), "newName", "area")).Error, "syntax error at self.glp:8")
}

func TestRenameReachesSiblingsThatStandAlone(t *testing.T) {
	c := start(t, files{"a.glp": "exported procedure p.\np.\n", "b.glp": "imported procedure a#p.\nprocedure q(String).\nq(T?) :- a # p, find_type(q/1, T).\n"})
	c.applyAll(ask[workspaceEdit](c, "textDocument/rename", with(c.at("a.glp", "\n^p."), "newName", "r")))
	c.contains(c.texts["b.glp"], "a#r.", "a # r,")
	c.save("b_test.glp", "test_q :- q(_).\n")
	c.applyAll(ask[workspaceEdit](c, "textDocument/rename", with(c.at("b.glp", "^q(T"), "newName", "s")))
	c.contains(c.texts["b.glp"]+c.texts["b_test.glp"], "find_type(s/1", "test_q :- s(_)")
}

func TestCompletionAndSignatures(t *testing.T) {
	c := start(t, project)
	typed := func(text string) object {
		c.open("self.glp", project["self.glp"]+text)
		return with(c.whole("self.glp"), "position", positionOf(c.texts["self.glp"], len(c.texts["self.glp"])))
	}
	complete := func(text string) any {
		return ask[struct{ Items []struct{ Label string } }](c, "textDocument/completion", typed(text)).Items
	}
	c.contains(complete("p(In) :- m"), "{main}", "{merge}", "{ground}", "{geo}", "{In?}")
	c.equal(complete("p :- geo # "), "[{area}]")
	c.equal(complete("imported procedure geo#a"), "[{area}]")
	c.contains(complete("procedure(T) p(S"), "{Shape}", "{Stream}", "{Integer}", "{T}")
	c.equal(complete("p(In, 'No') :- /* Not */ q(I"), "[{In} {In?}]")
	c.equal(complete("% m"), "[]")

	type help struct {
		Signatures      []struct{ Label string }
		ActiveParameter int
	}
	c.equal(ask[help](c, "textDocument/signatureHelp", typed("p :- geo # area(f(1, ','), ")), "{[{area(Shape?, Integer)}] 1}")
	c.equal(ask[help](c, "textDocument/signatureHelp", typed("p :- main([1, ")), "{[{main(Integer?, Integer)}] 0}")
}

func TestOutline(t *testing.T) {
	c := start(t, project)
	type symbols = []struct{ Name string }
	c.equal(ask[symbols](c, "textDocument/documentSymbol", c.whole("self.glp")), "[{Shape} {main/2}]")
	c.equal(ask[symbols](c, "workspace/symbol", object{"query": "AE"}), "[{Shape} {area/2}]")
	c.equal(ask[[]struct{ StartLine, EndLine int }](c, "textDocument/foldingRange", c.whole("self.glp")), "[{0 1} {6 7}]")
	c.open("untitled:a", "p(X,\n  X?).")
	c.equal(ask[struct{ Data []int }](c, "textDocument/semanticTokens/full", c.whole("untitled:a")), "{[0 0 1 2 4 0 2 1 0 1 1 2 2 1 2]}")
}

func TestFormatting(t *testing.T) {
	c := start(t, nil)
	format := func(text string) []edit {
		c.open("a.glp", text)
		return ask[[]edit](c, "textDocument/formatting", with(c.whole("a.glp"), "options", object{"tabSize": 4, "insertSpaces": true}))
	}
	edits := format("\uFEFFp('😀',b).\r\nq.")
	c.equal(len(edits), "2")
	c.apply("a.glp", edits...)
	c.contains(c.texts["a.glp"], "\uFEFFp('😀', b).\r\n", "q.\r\n")
	c.equal(format("p(a,b"), "[]")
}

func TestQuickFixes(t *testing.T) {
	c := start(t, project)
	for i, example := range [][2]string{
		{"p(X, X).", "X?"},
		{"p(X?, Y?) :- q(X?, Y).\nq(A, A?).", "p(X, Y?)"},
		{"p(X, [X?, X?]).", "ground(X?)"},
		{"procedure p(Shape?).\r\np(dot).\r\n", "\r\np(square("},
		{"p(Z?) :- other # one(Z).", "imported procedure other#one(Integer)."},
	} {
		c.save("other.glp", "exported procedure one(Integer).\none(1).\n")
		name := fmt.Sprint("fix", i, ".glp")
		c.open(name, example[0])
		fault := c.fresh(name)[0]
		actions := ask[[]struct{ Edit workspaceEdit }](c, "textDocument/codeAction",
			with(with(c.whole(name), "range", fault.Range), "context", object{"diagnostics": []object{}}))
		if len(actions) == 0 {
			t.Fatalf("%v has no fix", fault)
		}
		c.applyAll(actions[0].Edit)
		c.contains(c.texts[name], example[1])
		c.equal(c.fresh(name), "[]")
	}
}
