package person

import (
	"encoding/hex"
	"errors"
	"fmt"
	"strconv"
	"strings"
	"unicode"

	"glpc/artefact"
	"glpc/frontend"
	"glpc/internal/curve"
	"glpc/internal/spelling"
	"glpc/runtime/node"
)

const help = `Term                 give a term to the program
?1 = Term            answer question 1
#1 Term              give a term to app 1
:invite [NICKNAME]   make a link that admits one friend, who gets that nickname
:revoke LINK         take back an invitation that has not been used
:join LINK           become the friend of whoever made the link; pasting it is enough
:name KEY NICKNAME   write that key as @NICKNAME from now on; your own key is me
:forget KEY          end a friendship
:friends             show who is connected, and what is undelivered
:offer KEY PROGRAM   offer an app, as source or an artefact, to the agent with that key
:source 1            read the source that came with the offer of app 1
:goals               show the live goals with their data, and the failed ones
:close               close the program's input, for good
:help                show this
Ctrl-C stops the agent. So does Ctrl-D with --state; without it, Ctrl-D closes the input.`

// parseText reads a line that is not empty.
func parseText(line string) (request, error) {
	switch line[0] {
	case '?':
		number, term, _ := strings.Cut(line[1:], "=")
		question, err := strconv.Atoi(strings.TrimSpace(number))
		term = strings.TrimSpace(term)
		if err != nil || term == "" {
			return request{}, errors.New("write an answer as ?1 = Term")
		}
		return request{Kind: "answer", Question: question, Text: term}, nil
	case '#':
		number, term := firstWord(line[1:])
		app, err := strconv.Atoi(number)
		if err != nil || term == "" {
			return request{}, errors.New("write to an app as #1 Term")
		}
		return request{Kind: "input", App: app, Text: term}, nil
	case ':':
		return parseCommand(firstWord(line))
	}
	if isLink(line) {
		return request{Kind: "join", Link: line}, nil
	}
	return request{Kind: "input", Text: line}, nil
}

// isLink reports whether a line is an invitation and nothing else, and is no term that a program could take.
func isLink(line string) bool {
	if !strings.Contains(line, "#") || strings.ContainsAny(line, `('"[`) {
		return false
	}
	if _, err := node.ReadInvitation(line); err != nil && !strings.HasPrefix(line, "glpc:join#") {
		return false
	}
	term, faults := frontend.ParseTerm("", line)
	if faults.Err() != nil {
		return true
	}
	hasVariable := false
	term.Walk(func(t *frontend.Term) bool {
		hasVariable = hasVariable || t.IsVariable()
		return !hasVariable
	})
	return hasVariable
}

func parseCommand(name, arguments string) (request, error) {
	switch name {
	case ":help", ":goals", ":close", ":friends":
		return request{Kind: name[1:]}, nil
	case ":invite":
		return request{Kind: "invite", Nickname: unspellNickname(arguments)}, nil
	case ":join", ":revoke":
		return parseLinkCommand(name, arguments)
	case ":name", ":forget":
		key, nickname := firstPerson(arguments)
		if key == "" {
			return request{}, fmt.Errorf("write %s and a key or an @nickname", name)
		}
		return request{Kind: name[1:], Key: key, Nickname: unspellNickname(nickname)}, nil
	case ":source":
		app, err := strconv.Atoi(strings.TrimPrefix(arguments, "#"))
		if err != nil {
			return request{}, errors.New("write :source and the number of an app")
		}
		return request{Kind: "source", App: app}, nil
	case ":offer":
		to, program := firstPerson(arguments)
		if program == "" {
			return request{}, errors.New("write :offer KEY PROGRAM")
		}
		return request{Kind: "offer", To: to, Program: program}, nil
	}
	return request{}, fmt.Errorf("there is no command %.40s; :help lists them", name)
}

// parseLinkCommand takes what follows a whole link as a nickname. Otherwise the link may have been wrapped.
func parseLinkCommand(name, arguments string) (request, error) {
	if arguments == "" {
		return request{}, fmt.Errorf("write %s LINK", name)
	}
	link, nickname := firstWord(arguments)
	if _, err := node.ReadInvitation(link); err != nil {
		link, nickname = arguments, ""
	}
	return request{Kind: name[1:], Link: link, Nickname: unspellNickname(nickname)}, nil
}

// firstPerson cuts a key or a nickname from the start of text.
func firstPerson(text string) (person, rest string) {
	if nickname := firstNickname().FindString(text); nickname != "" {
		return nickname, strings.TrimSpace(text[len(nickname):])
	}
	key, rest := firstWord(text)
	return strings.Trim(key, "'"), rest
}

func firstWord(text string) (word, rest string) {
	end := strings.IndexFunc(text, unicode.IsSpace)
	if end < 0 {
		return text, ""
	}
	return text[:end], strings.TrimSpace(text[end:])
}

func parseKey(key *artefact.PublicKey, text string) error {
	bytes, err := hex.DecodeString(text)
	if err != nil || len(bytes) != len(key) {
		return errors.New("a key must be 64 hex digits")
	}
	if curve.SmallOrder(bytes) {
		return fmt.Errorf("that key is nobody's: %w", curve.ErrSmallOrder)
	}
	copy(key[:], bytes)
	return nil
}

// bareKey matches a key that would be read as a number.
var bareKey = pattern(`(^|[(\[,\s])[0-9][0-9a-f]{63}\b`)

func withKeyHint(term string, err error) error {
	if bareKey().MatchString(term) {
		return fmt.Errorf("%w; put quotes around a key", err)
	}
	return err
}

// choices holds the answers to the questions that the runtime asks.
var choices = map[node.OutputKind][]string{
	node.Link:    {"authorise", "refuse"},
	node.Offered: {"accept", "decline"},
	node.Shipped: {"run", "decline"},
}

// marginOf names the app, if any, that an output is from or about.
func marginOf(o node.Output) string {
	if o.App == 0 {
		return ""
	}
	return fmt.Sprintf("#%d ", o.App)
}

// linesOf words what the runtime asks or tells. A line that is not a program's term starts with %.
func (c *Channel) linesOf(o node.Output) []string {
	app, names := marginOf(o), c.names()
	var lines []string
	switch a := o.Adoption; {
	case o.Kind == node.Offered && a != nil:
		lines = []string{
			fmt.Sprintf("%% %sis an app offered by %s", app, names.of(a.Peer.String())),
			fmt.Sprintf("%%   source identity  %s", a.SourceID),
			fmt.Sprintf("%%   root channel     %s", a.ChannelType),
			"%   source           " + sourceHint(o),
		}
	case o.Kind == node.Shipped && a != nil:
		lines = []string{
			fmt.Sprintf("%% %shas arrived from %s", app, names.of(a.Peer.String())),
			fmt.Sprintf("%%   signer           %s", names.of(a.Signer.String())),
			fmt.Sprintf("%%   authority        %s", a.Authority),
		}
	case o.Kind == node.Notice && o.App == 0: // it spells out both the nickname and the key
		lines = []string{"% " + o.Text}
	case o.Kind == node.Notice:
		lines = []string{"% " + app + names.inProse(o.Text)}
	default:
		lines = []string{app + names.inTerm(o.Text)}
	}
	if answers := choices[o.Kind]; answers != nil && len(o.Questions) > 0 {
		lines = append(lines, "%   "+c.howToAnswer(o.Questions[0], answers))
	}
	return lines
}

func (c *Channel) howToAnswer(question int, answers []string) string {
	how := fmt.Sprintf("answer ?%[1]d = %[2]s or ?%[1]d = %[3]s", question, answers[0], answers[1])
	switch {
	case !c.Lines:
		return how
	case c.CommandKey != "":
		return "press " + c.CommandKey + ", and " + how
	}
	return "every line here goes to the program, so answer at a terminal, on --screen, or with --lines=false"
}

func sourceHint(o node.Output) string {
	if o.Adoption.Source == "" {
		return "not sent"
	}
	return fmt.Sprintf("matches the identity; read it with :source %d", o.App)
}

var layoutEscapes = strings.NewReplacer("\n", `\n`, "\t", `\t`)

// oneLine escapes every control character of text.
func oneLine(text string) string { return layoutEscapes.Replace(spelling.Inert(text)) }
