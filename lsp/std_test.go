package lsp_test

import (
	"os"
	"slices"
	"strings"
	"testing"
)

const sorting = `% Sorts.

procedure main(List(Integer)).
main(Ys?) :- sort([2, 1], Ys).
`

func TestStdInTheEditor(t *testing.T) {
	c := start(t, files{"main.glp": sorting})
	c.open("main.glp", sorting)
	c.contains(c.await("main.glp", 1), "fix: std#list has it")

	type offered struct {
		Label               string
		AdditionalTextEdits []edit
	}
	complete := func(excerpt, label string) offered {
		items := ask[struct{ Items []offered }](c, "textDocument/completion", c.at("main.glp", excerpt)).Items
		i := slices.IndexFunc(items, func(item offered) bool { return item.Label == label })
		if i < 0 {
			t.Fatalf("%s is not offered at %s", label, excerpt)
		}
		return items[i]
	}
	c.apply("main.glp", complete("^sort([", "sort").AdditionalTextEdits...)
	c.await("main.glp", 0)
	if edits := complete("^sort([", "reverse").AdditionalTextEdits; edits != nil {
		t.Errorf("what is in scope needs the edits %v", edits)
	}
	complete("^std#list", "std#text")
	complete("^list).", "json")

	c.contains(ask[object](c, "textDocument/hover", c.at("main.glp", "^sort([")), "    > sort([tea, 3, jam, 3], Ys)", `From std\#list.`)
	if c.call("textDocument/rename", with(c.at("main.glp", "^sort(["), "newName", "order")).Error == nil {
		t.Error("a procedure of std was renamed")
	}

	place := ask[[]location](c, "textDocument/definition", c.at("main.glp", "^sort(["))[0]
	text, err := os.ReadFile(strings.TrimPrefix(place.URI, "file://"))
	if err != nil || !strings.HasPrefix(string(text[offsetOf(string(text), place.Range.Start):]), "sort(List(X)?") {
		t.Fatalf("the definition is at %v: %v", place, err)
	}
	c.notify("textDocument/didOpen", object{"textDocument": object{"uri": place.URI, "languageId": "glp", "version": 1, "text": string(text)}})
	inside := object{"textDocument": object{"uri": place.URI}, "position": positionOf(string(text), strings.Index(string(text), "Maybe(X)"))}
	c.contains(ask[[]location](c, "textDocument/definition", inside), "std/self.glp")
}
