package node

import (
	"bytes"
	"crypto/ed25519"
	"encoding/binary"
	"errors"
	"hash/crc32"
	"reflect"
	"slices"
	"strings"
	"testing"

	"glpc/artefact"
	"glpc/runtime/internal/seam"
)

var sampleTicket = ticket{
	inviter: artefact.PublicKeyOf(ed25519.NewKeyFromSeed(make([]byte, ed25519.SeedSize))),
	secret:  seam.Secret([]byte("sixteen bytes...")), name: "Zoë", addresses: []byte("\x08\x04\x7f\x00\x00\x01\x06\x0f\xa1"),
}

// Links are out in the world, so this one never changes.
const sampleLink = "glpc:join#ABCQCO3KE66M5NVEFVRKHKGQFJXQ243FGIKXOHPCIOTDVQCIUGFVTWRJONUXQ5DFMVXCAYTZORSXGLROFYCFU36DVMEAI7YAAAAQMD5BFDFENGI"

func TestALinkSurvivesBeingPasted(t *testing.T) {
	if got := sampleTicket.link(); got != sampleLink {
		t.Fatalf("the link is now %s", got)
	}
	fragment := strings.TrimPrefix(sampleLink, linkPrefix)
	wrapped := func(by string) string {
		return string(bytes.Join(slices.Collect(slices.Chunk([]byte(sampleLink), 23)), []byte(by)))
	}
	for _, text := range []string{
		sampleLink, fragment, "#" + fragment, strings.ToLower(sampleLink), "glpc:join%23" + fragment,
		"  <" + sampleLink + ">.\n", "Here is #2 (" + sampleLink + "), see you at 8! #friends", sampleLink + " and thanks",
		"https://example.org/list/?a=1#" + fragment,
		wrapped(" "), wrapped("\r\n> "), wrapped("-\n"), wrapped("\u200b"), wrapped("=\n"),
	} {
		if got, err := readLink(text); err != nil || !reflect.DeepEqual(got, sampleTicket) {
			t.Errorf("%q gave %+v, %v", text, got, err)
		}
	}
}

func TestEveryDamageToALinkIsNoticed(t *testing.T) {
	isDamaged := func(text string) {
		t.Helper()
		if got, err := readLink(text); !errors.Is(err, ErrInvitationDamaged) && !reflect.DeepEqual(got, sampleTicket) {
			t.Errorf("%q gave %+v, %v", text, got, err)
		}
	}
	for i := len(linkPrefix); i < len(sampleLink); i++ {
		isDamaged(sampleLink[:i])
		isDamaged(sampleLink[:i] + sampleLink[i+1:])
		for _, c := range "ABZ27019" {
			isDamaged(sampleLink[:i] + string(c) + sampleLink[i+1:])
			isDamaged(sampleLink[:i] + string(c) + sampleLink[i:])
		}
	}
	isDamaged("")
	isDamaged((&ticket{}).link()) // anybody can pass for that key
	if _, err := readLink(Sealed([]byte{linkVersion + 1})); !errors.Is(err, errLinkNewer) {
		t.Errorf("a link of the next version gave %v", err)
	}
}

// Sealed gives any content a sound length and checksum.
func Sealed(content []byte) string {
	b := append(binary.BigEndian.AppendUint16(nil, uint16(len(content)+6)), content...)
	return linkPrefix + linkEncoding.EncodeToString(binary.BigEndian.AppendUint32(b, crc32.ChecksumIEEE(b)))
}

func TestTheLongestLinkIsShort(t *testing.T) {
	longest := ticket{addresses: make([]byte, addressRoom)}
	if size := len(longest.link()); size > 420 {
		t.Errorf("it has %d characters", size)
	}
}
