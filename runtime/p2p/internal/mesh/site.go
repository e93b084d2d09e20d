package mesh

import (
	"fmt"
	"net/url"
	"strings"
)

// maxSite leaves a link short enough for a QR code that a phone reads.
const maxSite = 200

// Site implements [seam.Usher].
func (m *Mesh) Site() string { return m.config.Site }

func checkSite(site string) error {
	address, err := url.Parse(site)
	isOdd := func(r rune) bool { return r <= ' ' || r > '~' || r == '#' }
	switch {
	case site == "":
		return nil
	case len(site) > maxSite:
		return fmt.Errorf("the site's address has %d characters, and a link has room for %d", len(site), maxSite)
	case err != nil || address.Scheme != "https" && address.Scheme != "http" || address.Host == "" || strings.ContainsFunc(site, isOdd):
		return fmt.Errorf("the site %q is not a web address such as https://example.org/list/, in ASCII with no space or #", site)
	}
	return nil
}
