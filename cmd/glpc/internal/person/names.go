package person

import (
	"fmt"
	"regexp"
	"strings"
	"sync"

	"glpc/frontend"
	"glpc/internal/spelling"
)

// A nickname is written @Ann, or @'Ann Lee'. No term is spelled so: a string that starts with
// @ is always in quotes. So a peer cannot imitate one, and no term is taken for one.

const (
	quotedText = `'(?:[^'\\]|\\.)*'|"(?:[^"\\]|\\.)*"`
	word       = `[\pL\pM\pN_]+`
)

// pattern compiles when it is first needed, so that other commands start no later.
func pattern(text string) func() *regexp.Regexp {
	return sync.OnceValue(func() *regexp.Regexp { return regexp.MustCompile(text) })
}

var (
	oneWord       = pattern(`^` + word + `$`)
	shownConstant = pattern(`(?:` + quotedText + `|'.*|\w+)\(?`) // a long term may end inside a string
	keyInProse    = pattern(`'[0-9a-f]{64}'|\b[0-9a-f]{64}\b`)
	firstNickname = pattern(`^@(?:` + word + `|` + quotedText + `)`)
	typedNickname = pattern(quotedText + `|%.*|/\*.*?\*/|@(?:` + word + `|` + quotedText + `)`)
)

// nicknames holds each nickname by its key in hex.
type nicknames map[string]string

func spellNickname(nickname string) string {
	if oneWord().MatchString(nickname) {
		return "@" + nickname
	}
	return "@" + spelling.Quote(nickname)
}

// of returns the nickname for a key, which may be in quotes, or the key as it is if it has none.
func (n nicknames) of(key string) string {
	if nickname, ok := n[strings.TrimSuffix(strings.TrimPrefix(key, "'"), "'")]; ok {
		return spellNickname(nickname)
	}
	return key
}

// inTerm puts nicknames in place of the constants that are keys, and never in part of a string.
func (n nicknames) inTerm(text string) string {
	if len(n) == 0 {
		return text
	}
	return shownConstant().ReplaceAllStringFunc(text, n.of)
}

// inProse puts nicknames in place of the keys in a sentence.
func (n nicknames) inProse(text string) string {
	if len(n) == 0 {
		return text
	}
	return keyInProse().ReplaceAllStringFunc(text, n.of)
}

// keyOf returns the key for a nickname as it is typed, with its @.
func (n nicknames) keyOf(typed string) (string, error) {
	wanted := unspellNickname(typed)
	for key, nickname := range n {
		if nickname == wanted {
			return key, nil
		}
	}
	return "", fmt.Errorf("nobody has the nickname %.80s; :friends lists them, and :name KEY NICKNAME gives one", typed)
}

// unspellNickname takes the @ and the quotes off a nickname, if it has them.
func unspellNickname(typed string) string {
	nickname := strings.TrimPrefix(typed, "@")
	if strings.HasPrefix(nickname, "'") || strings.HasPrefix(nickname, `"`) {
		if term, faults := frontend.ParseTerm("", nickname); faults.Err() == nil && term.Kind == frontend.String {
			return term.Text
		}
	}
	return nickname
}

// keysInTerm puts keys in place of the nicknames in a typed term.
func (n nicknames) keysInTerm(text string) (_ string, err error) {
	if !strings.Contains(text, "@") {
		return text, nil
	}
	if _, faults := frontend.ParseTerm("", text); faults.Err() == nil {
		return text, nil
	}
	return typedNickname().ReplaceAllStringFunc(text, func(token string) string {
		if token[0] != '@' || err != nil {
			return token
		}
		var key string
		key, err = n.keyOf(token)
		return "'" + key + "'"
	}), err
}
