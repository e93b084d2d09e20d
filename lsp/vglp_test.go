package lsp_test

import (
	"testing"
)

var survey = files{
	"self.glp": `Reply ::= yes ; no.

imported procedure poll#ask(Reply, Stream(Ask(Question))).

exported procedure main(Reply, Stream(Ask(Question))).
main(R?, Asks?) :- poll # ask(R, Asks).
`,
	"poll.vglp": `Reply? =::= vote([label(no, 'Not now')]).

% Asks once.
exported procedure (Reply?)*ask(Reply).
(Given)*ask(Given?).

procedure twice(Reply, Reply).
twice(A?, B?) :- ask(A), ask(B).
`,
}

func TestVGLPIsReadAsWritten(t *testing.T) {
	c := start(t, survey)
	c.open("poll.vglp", survey["poll.vglp"])
	c.open("self.glp", survey["self.glp"])
	c.equal(c.fresh("poll.vglp"), "[]")
	c.equal(c.fresh("self.glp"), "[]")

	c.contains(string(c.call("textDocument/hover", c.at("poll.vglp", "^ask(A)")).Result), "(Reply?)*ask(Reply).", "Asks once.")
	c.contains(string(c.call("textDocument/hover", c.at("poll.vglp", "^Given)*")).Result), "Given : Reply", "consumed")
	c.contains(c.places("textDocument/definition", c.at("self.glp", "^ask(R, Asks)")), "poll.vglp:4")
	c.contains(c.places("textDocument/definition", c.at("poll.vglp", "^Reply? =::=")), "self.glp:1")
	c.contains(string(c.call("textDocument/documentSymbol", c.whole("poll.vglp")).Result), `"ask/1"`, `"twice/2"`, `"Reply? =::="`)
	c.contains(string(c.call("textDocument/semanticTokens/full", c.whole("poll.vglp")).Result), `[0,0,5,3,0,`)

	c.applyAll(ask[workspaceEdit](c, "textDocument/rename", with(c.at("poll.vglp", "^ask(A)"), "newName", "enquire")))
	c.applyAll(ask[workspaceEdit](c, "textDocument/rename", with(c.at("self.glp", "^Reply"), "newName", "Vote")))
	c.applyAll(ask[workspaceEdit](c, "textDocument/rename", with(c.at("poll.vglp", "^Given)*"), "newName", "V")))
	c.contains(c.texts["poll.vglp"], "Vote? =::=", "(Vote?)*enquire(Vote).\n(V)*enquire(V?).")
	c.contains(c.texts["self.glp"], "poll#enquire(Vote, ", "poll # enquire(R, Asks)")
	c.equal(c.fresh("self.glp"), "[]")

	formatted := c.texts["poll.vglp"]
	c.replace("poll.vglp", "(V)*", "( V ) * ")
	c.apply("poll.vglp", ask[[]edit](c, "textDocument/formatting", c.whole("poll.vglp"))...)
	c.equal(c.texts["poll.vglp"], formatted)

	c.replace("poll.vglp", "enquire(B)", "enquire(yes), B = no")
	c.contains(c.fresh("poll.vglp"), "vglp/output-argument", "enquire/1")
}
