package person

import (
	"encoding/hex"
	"errors"
	"fmt"
	"regexp"
	"strconv"
	"strings"
	"unicode"

	"glpc/artefact"
	"glpc/internal/curve"
	"glpc/internal/spelling"
	"glpc/runtime/node"
)

const help = `Term                 give a term to the program
?1 = Term            answer question 1
#1 Term              give a term to app 1
:offer KEY PROGRAM   offer an app, as source or an artefact, to the agent with that key
:source 1            read the source that came with the offer of app 1
:goals               show the live goals with their data, and the failed ones
:close               close the program's input, for good
:help                show this
Ctrl-C stops the agent. So does Ctrl-D with --state; without it, Ctrl-D closes the input.`

// A request is one line from the person.
type request struct {
	Kind     string `json:"kind"`
	App      int    `json:"app"`
	Question int    `json:"question"`
	Text     string `json:"text"`
	To       string `json:"to"`
	Program  string `json:"program"`
}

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
	return request{Kind: "input", Text: line}, nil
}

func parseCommand(name, arguments string) (request, error) {
	switch name {
	case ":help", ":goals", ":close":
		return request{Kind: name[1:]}, nil
	case ":source":
		app, err := strconv.Atoi(strings.TrimPrefix(arguments, "#"))
		if err != nil {
			return request{}, errors.New("write :source and the number of an app")
		}
		return request{Kind: "source", App: app}, nil
	case ":offer":
		to, program := firstWord(arguments)
		if program == "" {
			return request{}, errors.New("write :offer KEY PROGRAM")
		}
		return request{Kind: "offer", To: strings.Trim(to, "'"), Program: program}, nil
	}
	return request{}, fmt.Errorf("there is no command %.40s; :help lists them", name)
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
var bareKey = regexp.MustCompile(`(^|[(\[,\s])[0-9][0-9a-f]{63}\b`)

func withKeyHint(term string, err error) error {
	if bareKey.MatchString(term) {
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

// linesOf words an output. A line that is not a program's term starts with %.
func linesOf(o node.Output) []string {
	app := marginOf(o)
	var lines []string
	switch a := o.Adoption; {
	case o.Kind == node.Offered && a != nil:
		lines = []string{
			fmt.Sprintf("%% %sis an app offered by %s", app, a.Peer),
			fmt.Sprintf("%%   source identity  %s", a.SourceID),
			fmt.Sprintf("%%   root channel     %s", a.ChannelType),
			"%   source           " + sourceHint(o),
		}
	case o.Kind == node.Shipped && a != nil:
		lines = []string{
			fmt.Sprintf("%% %shas arrived from %s", app, a.Peer),
			fmt.Sprintf("%%   signer           %s", a.Signer),
			fmt.Sprintf("%%   authority        %s", a.Authority),
		}
	case o.Kind == node.Notice:
		lines = []string{"% " + app + o.Text}
	default:
		lines = []string{app + o.Text}
	}
	if answers := choices[o.Kind]; answers != nil && len(o.Questions) > 0 {
		lines = append(lines, fmt.Sprintf("%%   answer ?%[1]d = %[2]s or ?%[1]d = %[3]s", o.Questions[0], answers[0], answers[1]))
	}
	return lines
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
