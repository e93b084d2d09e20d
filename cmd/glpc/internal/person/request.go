package person

import (
	"errors"
	"fmt"

	"glpc/internal/spelling"
	"glpc/runtime/node"
)

// A request is one line from the person.
type request struct {
	Kind     string    `json:"kind"`
	App      int       `json:"app"`
	Question int       `json:"question"`
	Text     string    `json:"text"`
	Term     node.Term `json:"term"`
	To       string    `json:"to"`
	Program  string    `json:"program"`
	Key      string    `json:"key"`
	Nickname string    `json:"nickname"`
	Link     string    `json:"link"`
}

func (c *Channel) obey(r request) error {
	switch r.Kind {
	case "input":
		return c.input(r)
	case "answer":
		if r.Term.IsZero() {
			return c.Agent.Answer(r.Question, r.Text)
		}
		return c.Agent.AnswerTerm(r.Question, r.Term)
	case "offer":
		return c.offer(r)
	case "source":
		return c.showSource(r.App)
	case "close":
		return c.Agent.CloseInput()
	case "goals":
		report, err := c.Agent.Report()
		if err == nil {
			c.showGoals(report)
		}
		return err
	case "invite":
		return c.Invite(r.Nickname)
	case "revoke":
		return c.Agent.WithdrawInvitation(r.Link)
	case "join":
		return c.Join(r.Link, r.Nickname)
	case "name":
		return c.name(r)
	case "forget":
		return c.forget(r)
	case "friends":
		c.showFriends()
		return nil
	case "help":
		c.showText(event{Kind: "help", Text: help})
		return nil
	}
	return fmt.Errorf("the kind must be input, answer, offer, source, goals, close, invite, revoke, join, name, forget, friends or help, not %q", r.Kind)
}

func (c *Channel) input(r request) error {
	switch {
	case !r.Term.IsZero():
		return c.Agent.InputTerm(r.App, r.Term)
	case r.App != 0:
		return c.Agent.Input(r.App, r.Text)
	}
	if c.CheckFirst {
		if err := c.Check(r.Text); err != nil {
			return withKeyHint(r.Text, err)
		}
	}
	refusal := c.Agent.Input(0, r.Text)
	if refusal == nil || c.CheckFirst {
		return refusal
	}
	if err := c.Check(r.Text); err != nil {
		return withKeyHint(r.Text, err)
	}
	return refusal
}

func (c *Channel) inputString(text string) error {
	if c.CheckFirst {
		if err := c.Check(spelling.Quote(text)); err != nil {
			return err
		}
	}
	return c.Agent.InputTerm(0, node.StringTerm(text))
}

func (c *Channel) offer(r request) error {
	to, err := c.keyOf(r.To)
	if err != nil {
		return err
	}
	if r.Program == "" {
		return errors.New("an offer needs a program")
	}
	offer, err := c.Load(r.Program)
	if err != nil {
		return err
	}
	offer.To = to
	return c.Agent.Offer(offer)
}
