package screen

import (
	"encoding/hex"
	"encoding/json"
	"errors"
	"fmt"

	"glpc/frontend"
	"glpc/internal/qrcode"
	"glpc/runtime/loader"
	"glpc/runtime/node"
)

// An outcome is what a request came to, if it was not refused.
type outcome struct {
	invitation *invitation
	// verdict, if set, will give the result of a request that is still under way.
	verdict <-chan error
}

// obey does what the page asks. An error means that nothing has changed.
func obey(agent *node.Node, r request) (o outcome, err error) {
	var term node.Term
	if r.Term != nil {
		if err := json.Unmarshal(r.Term, &term); err != nil {
			return o, err
		}
	}
	switch r.Op {
	case "submit":
		err = agent.Submit(r.App, r.Construct, r.Path, term)
	case "input":
		err = agent.InputTerm(r.App, term)
	case "answer":
		err = agent.AnswerTerm(r.Question, term)
	case "nickname":
		err = withKey(r.Key, func(key loader.PublicKey) error { return agent.SetNickname(key, r.Nickname) })
	case "forget":
		err = withKey(r.Key, agent.Forget)
	case "invite":
		o.invitation, err = invite(agent, r.Nickname)
	case "revoke":
		err = agent.WithdrawInvitation(r.Link)
	case "join":
		o.verdict, err = agent.Join(r.Link, r.Nickname)
	default:
		err = fmt.Errorf("the agent knows no request %.40q; reload the page", r.Op)
	}
	return o, err
}

func withKey(text string, do func(loader.PublicKey) error) error {
	bytes, err := hex.DecodeString(text)
	if err != nil || len(bytes) != len(loader.PublicKey{}) {
		return errors.New("a key must be 64 hex digits")
	}
	return do(loader.PublicKey(bytes))
}

func invite(agent *node.Node, nickname string) (*invitation, error) {
	made, err := agent.Invite("", nickname)
	if err != nil {
		return nil, err
	}
	return &invitation{made.Link, qrcode.Of(made.Link), made.Nickname}, nil
}

// replyTo words the end of a request. A page has no use for a diagnostic's place and code.
func replyTo(id int64, o outcome, err error) update {
	u := update{Op: "reply", ID: id, reply: reply{Invitation: o.invitation}}
	if faults, ok := errors.AsType[frontend.Diagnostics](err); ok {
		u.Error = "this is not a term: " + faults[0].Message
	} else if err != nil {
		u.Error = err.Error()
	}
	return u
}
