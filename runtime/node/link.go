package node

import (
	"encoding/base32"
	"encoding/binary"
	"errors"
	"fmt"
	"hash/crc32"
	"strings"

	"glpc/internal/curve"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/varint"
	"glpc/runtime/loader"
)

// A link is glpc:join# and then these bytes in base 32:
//
//	length (2)  version (1)  key (32)  secret (16)  name  addresses  checksum (4)
//
// Every version keeps the first two fields and the last, so a newer link is told from a damaged one.
// Base 32 has neither signs nor case, so whatever a mail program adds can be dropped, and the
// length says where the sender's own words begin.
const (
	linkPrefix  = "glpc:join#"
	linkVersion = 1
	// addressRoom keeps a link with no name within 420 characters.
	addressRoom = 200
	// maxLinkText is the most text that is searched for a link.
	maxLinkText = 8 << 10
)

var linkEncoding = base32.StdEncoding.WithPadding(base32.NoPadding)

// A ticket is what a link holds.
type ticket struct {
	inviter   loader.PublicKey
	secret    seam.Secret
	name      string
	addresses []byte
}

func (t *ticket) link() string {
	b := append(append([]byte{0, 0, linkVersion}, t.inviter[:]...), t.secret[:]...)
	b = append(varint.AppendBytes(b, t.name), t.addresses...)
	binary.BigEndian.PutUint16(b, uint16(len(b)+crc32.Size))
	return linkPrefix + linkEncoding.EncodeToString(binary.BigEndian.AppendUint32(b, crc32.ChecksumIEEE(b)))
}

// atSite makes a link one that a browser opens. The store keeps the plain form, since the site may move.
func atSite(site, link string) string {
	if site == "" {
		return link
	}
	return site + "#" + strings.TrimPrefix(link, linkPrefix)
}

var (
	errNoLink    = fmt.Errorf("%w: it has no part after a #, as in %s...", ErrInvitationDamaged, linkPrefix) //nolint:revive,staticcheck // the dots are the link's
	errLinkShort = fmt.Errorf("%w: its end is missing", ErrInvitationDamaged)
	errLinkWrong = fmt.Errorf("%w: some of its characters are wrong", ErrInvitationDamaged)
	errLinkNewer = errors.New("the invitation was made by a newer glpc")
)

// readLink finds a link in some text. Only what follows the # counts, which may also be given alone.
func readLink(text string) (ticket, error) {
	text = strings.ReplaceAll(text[:min(len(text), maxLinkText)], "%23", "#")
	var why error
	for i, part := range strings.Split(text, "#") {
		content, err := unsealLink(part)
		switch {
		case err == nil:
			return readTicket(content)
		case i == 0:
			why = errNoLink
		case i == 1:
			why = err
		}
	}
	return ticket{}, why
}

// unsealLink returns the bytes between the length and the checksum.
func unsealLink(fragment string) ([]byte, error) {
	digits := strings.Map(func(r rune) rune {
		switch {
		case r >= 'a' && r <= 'z':
			return r - 'a' + 'A'
		case r >= 'A' && r <= 'Z', r >= '0' && r <= '9':
			return r
		}
		return -1
	}, fragment)
	const headDigits, lengthBytes, longest = 8, 2, 2048
	if len(digits) < headDigits {
		return nil, errLinkShort
	}
	head, err := linkEncoding.DecodeString(digits[:headDigits])
	if err != nil {
		return nil, errLinkWrong
	}
	length := int(binary.BigEndian.Uint16(head))
	if length <= lengthBytes+crc32.Size || length > longest {
		return nil, errLinkWrong
	}
	if len(digits) < linkEncoding.EncodedLen(length) {
		return nil, errLinkShort
	}
	b, err := linkEncoding.DecodeString(digits[:linkEncoding.EncodedLen(length)])
	end := length - crc32.Size
	if err != nil || crc32.ChecksumIEEE(b[:end]) != binary.BigEndian.Uint32(b[end:]) {
		return nil, errLinkWrong
	}
	return b[lengthBytes:end], nil
}

func readTicket(content []byte) (t ticket, err error) {
	if content[0] > linkVersion {
		return t, errLinkNewer
	}
	fixed := 1 + len(t.inviter) + len(t.secret)
	if content[0] != linkVersion || len(content) < fixed {
		return t, errLinkWrong
	}
	copy(t.inviter[:], content[1:])
	copy(t.secret[:], content[1+len(t.inviter):])
	r := varint.Reader{Data: content[fixed:]}
	t.name, _ = cleanName(string(r.Bytes())) // one that would not do is only a suggestion
	t.addresses = r.Data
	if r.Err != nil || curve.SmallOrder(t.inviter[:]) {
		return ticket{}, errLinkWrong
	}
	return t, nil
}
