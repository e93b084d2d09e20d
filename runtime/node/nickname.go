package node

import (
	"errors"
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"
)

const (
	maxNameLength = 32 // in characters
	nameSigns     = " -_.'"
)

// cleanName returns a name with single spaces and in Unicode's form NFKC, or why it cannot be a nickname.
func cleanName(name string) (string, error) {
	errLong := fmt.Errorf("a nickname has at most %d characters", maxNameLength)
	if len(name) > 32*maxNameLength {
		return "", errLong
	}
	name = strings.Join(strings.Fields(norm.NFKC.String(strings.ReplaceAll(name, "’", "'"))), " ")
	first, _ := utf8.DecodeRuneInString(name)
	switch odd := strings.IndexFunc(name, func(r rune) bool { return !mayBeInName(r) }); {
	case name == "":
	case utf8.RuneCountInString(name) > maxNameLength:
		return "", errLong
	case odd >= 0:
		r, _ := utf8.DecodeRuneInString(name[odd:])
		return "", fmt.Errorf("a nickname has letters, digits, spaces and - _ . ' but not %+q", r)
	case !unicode.IsLetter(first):
		return "", errors.New("a nickname starts with a letter")
	case mixesScripts(name):
		return "", fmt.Errorf("the nickname %q mixes Latin letters with others that could pass for them", name)
	case looksLikeKey(name):
		return "", fmt.Errorf("the nickname %q could pass for a key", name)
	}
	return name, nil
}

func mayBeInName(r rune) bool {
	isInvisible := unicode.In(r, unicode.Other_Default_Ignorable_Code_Point, unicode.Variation_Selector)
	return !isInvisible && (unicode.In(r, unicode.Letter, unicode.Mn, unicode.Mc, unicode.Nd) || strings.ContainsRune(nameSigns, r))
}

// mixesScripts reports whether Latin letters stand beside those of a script that is not commonly written with them.
func mixesScripts(name string) bool {
	isLatin := func(r rune) bool { return unicode.Is(unicode.Latin, r) }
	isForeign := func(r rune) bool {
		return !unicode.In(r, unicode.Latin, unicode.Common, unicode.Inherited, unicode.Han, unicode.Hiragana, unicode.Katakana, unicode.Hangul)
	}
	return strings.ContainsFunc(name, isLatin) && strings.ContainsFunc(name, isForeign)
}

// looksLikeKey reports whether a name has a run of eight hex digits, or is all hex with a decimal digit in
// it. Keys are often shown by their first few digits. Ada and Decade pass.
func looksLikeKey(name string) bool {
	const hex, long, short = "0123456789abcdef", 8, 4
	letters, run := strings.ToLower(inLatin(name)), 0
	for _, r := range letters {
		run++
		if !strings.ContainsRune(hex, r) {
			run = 0
		}
		if run == long {
			return true
		}
	}
	return run == len(letters) && run >= short && strings.ContainsAny(letters, hex[:10])
}

// A look is what is left of a name for a reader who is not careful. These all have one:
//
//	Bo Li    bo-li    B0 L1    Bö Lí
type look struct{ folded, shape string }

func lookOf(name string) look {
	return look{inLatin(strings.ToLower(name)), sameShapes.Replace(strings.ToLower(inLatin(name)))}
}

func (l look) resembles(other look) bool { return l.folded == other.folded || l.shape == other.shape }

var sameShapes = strings.NewReplacer("0", "o", "1", "l", "i", "l", "rn", "m", "vv", "w")

// Each letter of lookAlikes is drawn much as the one below it.
var (
	lookAlikes = []rune("АВЕЅІЈКМНОРСТУХԜԚӀаеѕіјорсухһԁԝԛӏьΑΒΕΖΗΙΚΜΝΟΡΤΥΧϹαικνορυχϲıȷɑɡɩǀøØłŁđĐ")
	asLatin    = []rune("ABESIJKMHOPCTYXWQIaesijopcyxhdwqlbABEZHIKMNOPTYXCaikvopuxcijagiloOlLdD")
)

// inLatin drops a name's signs and accents, and puts Latin letters for those that look like them.
func inLatin(name string) string {
	return strings.Map(func(r rune) rune {
		if isAccent := r >= 0x300 && r < 0x370; isAccent || strings.ContainsRune(nameSigns, r) || unicode.Is(unicode.Common, r) && unicode.Is(unicode.Lm, r) {
			return -1
		}
		for i := 0; r >= utf8.RuneSelf && i < len(lookAlikes); i++ {
			if r == lookAlikes[i] {
				return asLatin[i]
			}
		}
		return r
	}, norm.NFD.String(name))
}
