package lsp_test

import "testing"

func TestGoalsOfAModule(t *testing.T) {
	const source = "exported procedure serve(geo#Procedure?).\nserve(area(_, 0)).\n"
	c := start(t, files{"self.glp": source, "geo.glp": "exported procedure area(Real?, Integer).\narea(_, 1).\n"})
	c.open("self.glp", source)
	c.equal(c.fresh("self.glp"), "[]")
	at := c.at("self.glp", "geo#^Procedure")
	c.contains(ask[object](c, "textDocument/hover", at), "geo#Procedure ::= area(Real, Integer?).")
	c.equal(c.places("textDocument/definition", at), "[geo.glp:1:area]")
	c.equal(ask[struct{ Items []struct{ Label string } }](c, "textDocument/completion", at), "{[{Procedure}]}")
	c.contains(c.call("textDocument/rename", with(at, "newName", "Goal")).Error, "named after its module")
}

func TestBootFileSeesTheTypesBesideIt(t *testing.T) {
	const boot = "boot :- main(_)@ann.\nmain(_) :- pack(I), post(I?).\nprocedure pack(Item).\npack(parcel).\n"
	c := start(t, files{"self.glp": "", "boot.glp": boot, "mail/self.glp": "Item ::= parcel.\nexported procedure post(Item?).\npost(parcel).\n"})
	c.open("boot.glp", boot)
	c.equal(c.fresh("boot.glp"), "[]")
	c.equal(c.places("textDocument/definition", c.at("boot.glp", "^Item")), "[mail/self.glp:1:Item]")
}

func TestASystemTopIsTheRootLibrary(t *testing.T) {
	const root = "-mode(system).\ntime(T?) :- '_now'(T).\n"
	const main = "main :- time(_), now(_).\n"
	c := start(t, files{"self.glp": root, "main.glp": main})
	c.open("self.glp", root)
	c.equal(c.fresh("self.glp"), "[]")
	c.open("main.glp", main)
	c.contains(c.await("main.glp", 1), "now/1")
}
