package glpc_test

import (
	"errors"
	"strings"
	"testing"

	"glpc"
	"glpc/runtime/loader"
)

const typedAgent = `
Command ::= say(String) ; quit.
exported procedure agent(Channel(Stream(Command), Stream(Command))?, Channel(Stream(_), Stream(NetMsg(String)))?).
agent(ch(In, In?), ch(_, [])).
exported procedure start(Integer?, Stream(_)?).
start(_, _).
exported procedure echo(Stream(Integer)?, Stream(Integer)).
echo(In, In?).
`

func moduleOf(t *testing.T, text string) *loader.Module {
	t.Helper()
	program, err := glpc.Compile(inMemory("a.glp", []byte(text)))
	if err != nil {
		t.Fatal(err)
	}
	module, err := program.Build(nil)
	if err != nil {
		t.Fatal(err)
	}
	return module
}

func TestPlanAgent(t *testing.T) {
	module := moduleOf(t, typedAgent)
	for goal, want := range map[string]string{
		"":                                      "NetIn UserIn UserOut",
		"agent(ch(_?, _), ch(_?, _))":           "NetIn UserIn UserOut",
		"start(1, _)":                           "NetIn  ",
		"start(1, [])":                          "  ",
		"echo(UserIn?, UserOut)":                " UserIn UserOut",
		"echo([1], UserIn), echo(UserIn?, Out)": "  ",
	} {
		plan, err := glpc.PlanAgent(module, goal)
		if err != nil {
			t.Errorf("%q: %v", goal, err)
		} else if got := plan.Goal.NetIn + " " + plan.Goal.UserIn + " " + plan.Goal.UserOut; got != want {
			t.Errorf("%q has the open ends %q, want %q", goal, got, want)
		}
	}
	for _, goal := range []string{"start(one, _)", "start(1, _), start(2, _)", "start(1, _)@p", "start(", "stop(_)", "echo([1], UserOut)"} {
		if _, err := glpc.PlanAgent(module, goal); err == nil {
			t.Errorf("%q was accepted", goal)
		}
	}
	if _, err := glpc.PlanAgent(moduleOf(t, "p."), ""); !errors.Is(err, glpc.ErrNoAgent) {
		t.Errorf("a program without agent/2 gave %v", err)
	}
}

func TestCheckInput(t *testing.T) {
	typed, untyped := moduleOf(t, typedAgent), moduleOf(t, "agent(_, _).")
	for _, c := range []struct {
		module     *loader.Module
		text, want string
	}{
		{typed, "say('Hello')", ""},
		{typed, "quit", ""},
		{typed, "say(1)", "String"},
		{typed, "shout(a)", "Command"},
		{typed, "say(Hello)", "Hello is a variable"},
		{typed, "say(", "not a term"},
		{untyped, "shout(a)", ""},
	} {
		plan, err := glpc.PlanAgent(c.module, "")
		if err != nil {
			t.Fatal(err)
		}
		if err := plan.CheckInput(c.text); (err == nil) != (c.want == "") || err != nil && !strings.Contains(err.Error(), c.want) {
			t.Errorf("%s gave %v, want %q", c.text, err, c.want)
		}
	}
}
