package person

import (
	"fmt"
	"strings"

	"glpc/artefact"
	"glpc/runtime/node"
)

// A contact is a [node.Contact] as JSON.
type contact struct {
	Key         string `json:"key"`
	Nickname    string `json:"nickname,omitempty"`
	Friend      bool   `json:"friend"`
	Joining     bool   `json:"joining,omitempty"`
	Connected   bool   `json:"connected"`
	Undelivered int    `json:"undelivered"`
}

type invitation struct {
	Link     string `json:"link"`
	Nickname string `json:"nickname,omitempty"`
}

// ReadNicknames has the agent's nicknames used from now on. The channel keeps a copy,
// since the network logs its lines from places where the agent cannot be asked.
func (c *Channel) ReadNicknames() {
	c.reading.Lock()
	defer c.reading.Unlock()
	read := nicknames{}
	for _, known := range c.Agent.People().Contacts {
		if known.Nickname != "" {
			read[known.Key.String()] = known.Nickname
		}
	}
	c.nicknames.Store(&read)
}

// names returns the nicknames that stand for keys, which in JSON none does.
func (c *Channel) names() nicknames {
	if read := c.nicknames.Load(); read != nil && !c.JSON {
		return *read
	}
	return nil
}

// keyOf reads a person as a request names one.
func (c *Channel) keyOf(text string) (key artefact.PublicKey, err error) {
	if text == "me" {
		return c.Agent.People().Self, nil
	}
	if strings.HasPrefix(text, "@") && !c.JSON {
		if text, err = c.names().keyOf(text); err != nil {
			return key, err
		}
	}
	err = parseKey(&key, text)
	return key, err
}

func (c *Channel) name(r request) error {
	key, err := c.keyOf(r.Key)
	if err != nil {
		return err
	}
	defer c.ReadNicknames()
	return c.Agent.SetNickname(key, r.Nickname)
}

func (c *Channel) forget(r request) error {
	key, err := c.keyOf(r.Key)
	if err != nil {
		return err
	}
	defer c.ReadNicknames()
	return c.Agent.Forget(key)
}

// Invite makes an invitation and shows it. Its bearer will get the nickname, unless that is "".
func (c *Channel) Invite(nickname string) error {
	made, err := c.Agent.Invite("", nickname)
	switch {
	case err != nil:
		return err
	case c.JSON:
		c.emit(event{Kind: "invitation", Text: made.Link})
		return nil
	}
	c.sayOwn("% invitation " + made.Link)
	if c.DrawCode != nil {
		c.DrawCode(made.Link)
	}
	return nil
}

// Join presents an invitation. The verdict comes later, as a notice of the agent's.
func (c *Channel) Join(link, nickname string) error {
	read, err := node.ReadInvitation(link)
	if err != nil {
		return err
	}
	verdict, err := c.Agent.Join(link, nickname)
	if err != nil {
		return err
	}
	if len(verdict) == 0 {
		c.Log(fmt.Sprintf("joining %s, who must be running to answer", read.Inviter))
	}
	if c.JSON {
		go func() { c.emitVerdict(read.Inviter, <-verdict) }()
	}
	return nil
}

// emitVerdict tells a script what the notice tells a person.
func (c *Channel) emitVerdict(inviter artefact.PublicKey, refusal error) {
	e := event{Kind: "joined", Key: inviter.String()}
	if refusal != nil {
		e.Kind, e.Text = "not_joined", refusal.Error()
	}
	c.emit(e)
}

func (c *Channel) showFriends() {
	people := c.Agent.People()
	if c.JSON {
		c.emit(friendsEvent(people))
		return
	}
	names := c.names()
	describe := func(key artefact.PublicKey) string {
		if nickname, has := names[key.String()]; has {
			return spellNickname(nickname) + " " + key.String()
		}
		return key.String()
	}
	lines := []string{"% you are " + describe(people.Self)}
	for _, known := range people.Contacts {
		if known.Key != people.Self {
			lines = append(lines, "% "+describe(known.Key)+": "+standingOf(known))
		}
	}
	for _, unused := range people.Invitations {
		whose := ""
		if unused.Nickname != "" {
			whose = " for " + unused.Nickname
		}
		lines = append(lines, "% unused invitation"+whose+": "+unused.Link)
	}
	c.sayOwn(lines...)
}

func standingOf(known node.Contact) string {
	standing := "away"
	if known.Connected {
		standing = "connected"
	}
	switch {
	case known.Joining:
		standing = "being joined, " + standing
	case known.Friend:
		standing = "friend, " + standing
	}
	if known.Undelivered > 0 {
		standing += fmt.Sprintf(", %d undelivered", known.Undelivered)
	}
	return standing
}

func friendsEvent(people node.People) event {
	e := event{Kind: "friends", Key: people.Self.String(), People: []contact{}, Invitations: []invitation{}}
	for _, p := range people.Contacts {
		e.People = append(e.People, contact{p.Key.String(), p.Nickname, p.Friend, p.Joining, p.Connected, p.Undelivered})
	}
	for _, unused := range people.Invitations {
		e.Invitations = append(e.Invitations, invitation{unused.Link, unused.Nickname})
	}
	return e
}
