package node

import (
	"crypto/sha256"
	"errors"
	"fmt"
	"slices"

	"glpc/artefact"
	"glpc/frontend"
	"glpc/runtime"
	"glpc/runtime/internal/agent"
	"glpc/runtime/internal/module"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/varint"
)

const (
	maxSource   = 8 << 20
	maxTypeName = 256
	// Offers that nobody has answered are kept up to these counts.
	maxOffersOfPeer = 4
	maxOffers       = 32
)

// A stage is how far an adoption has got. Its values are part of a store's format.
type stage string

const (
	// At the side that offers.
	offering stage = "offering"
	shipping stage = "shipping"
	// At the side that adopts.
	considering stage = "considering"
	accepting   stage = "accepting"
	inspecting  stage = "inspecting"
	greeting    stage = "greeting"
	// At both: the app runs, and then has its peer's end of the root channel too.
	starting stage = "starting"
	running  stage = "running"
)

// An adoption is one app with one peer, from its offer to its end.
type adoption struct {
	App      int                `json:"app"`
	Peer     artefact.PublicKey `json:"peer"`
	Offerer  bool               `json:"offerer,omitempty"` // whether this agent is
	Number   uint64             `json:"number"`            // the offerer's App
	Stage    stage              `json:"stage"`
	Terms    terms              `json:"terms"`
	Source   string             `json:"source,omitempty"`
	Artefact []byte             `json:"artefact,omitempty"`
	Question int                `json:"question,omitempty"`
	// These describe the app once it runs.
	Name      string             `json:"name,omitempty"`
	Signer    artefact.PublicKey `json:"signer,omitzero"`
	Authority runtime.Authority  `json:"authority,omitempty"`

	module *module.Module
}

func (d *adoption) describe(m *module.Module) {
	d.Name, d.Signer, d.Authority = m.Name(), m.Signer(), m.Authority()
}

func (d *adoption) peer() seam.Peer { return string(d.Peer[:]) }

func (d *adoption) runs() bool { return d.Stage == starting || d.Stage == running }

type adoptions struct {
	All     []*adoption `json:"all,omitempty"`
	LastApp int         `json:"lastApp,omitempty"`
}

func (s *adoptions) find(match func(*adoption) bool) *adoption {
	if i := slices.IndexFunc(s.All, match); i >= 0 {
		return s.All[i]
	}
	return nil
}

func (s *adoptions) asking(question int) *adoption {
	return s.find(func(d *adoption) bool { return d.Question != 0 && d.Question == question })
}

func (s *adoptions) running() (apps []int) {
	for _, d := range s.All {
		if d.runs() {
			apps = append(apps, d.App)
		}
	}
	return apps
}

func (s *adoptions) add(d *adoption) {
	s.LastApp++
	d.App, s.All = s.LastApp, append(s.All, d)
}

// hasRoomFor reports whether another offer from a peer may be kept.
func (s *adoptions) hasRoomFor(peer seam.Peer) bool {
	all, own := 0, 0
	for _, d := range s.All {
		if d.Stage == considering {
			all++
			if d.peer() == peer {
				own++
			}
		}
	}
	return all < maxOffers && own < maxOffersOfPeer
}

func (n *Node) restoreAdoptions(s adoptions) (err error) {
	n.adoptions = s
	for _, d := range s.All {
		if d == nil || d.App <= 0 {
			return varint.Malformed("an adoption has no app number")
		}
		if d.Stage != considering && d.Stage != accepting && !d.runs() {
			if d.module, err = n.agent.Machine.LoadModule(d.Artefact); err != nil {
				return err
			}
		}
	}
	return nil
}

// describeOldApps finds from their goals what a state before format 4 does not say of the running apps.
func (n *Node) describeOldApps() {
	for call := range n.agent.Machine.Calls {
		if call.Account() == nil {
			continue
		}
		app, m := n.agent.AppOf(call), call.Instance.Module
		if d := n.adoptions.find(func(d *adoption) bool { return d.App == app && d.Terms.Source == m.SourceID() }); d != nil {
			d.describe(m)
		}
	}
}

// question returns what the person is asked at d's stage.
func (d *adoption) question() Output {
	o := Output{Kind: Offered, App: d.App, Questions: []int{d.Question}, Adoption: &Adoption{
		Peer: d.Peer, SourceID: d.Terms.Source, ChannelType: d.Terms.Type, Source: d.Source,
	}}
	o.Text = fmt.Sprintf("%s offers an app", d.Peer)
	if d.module != nil {
		o.Kind, o.Text = Shipped, fmt.Sprintf("%s has shipped the app %s", d.Peer, d.module.Name())
		o.Adoption.Signer, o.Adoption.Authority = d.module.Signer(), d.module.Authority()
	}
	return o
}

// load checks that an artefact can run as an app here, and returns its terms.
func (n *Node) load(data []byte) (*module.Module, terms, error) {
	module, err := n.agent.Machine.LoadModule(data)
	if err != nil {
		return nil, terms{}, fmt.Errorf("the loader refuses its code: %w", err)
	}
	if missing := module.Authority() &^ n.agent.Machine.Granted(module); missing != 0 {
		return nil, terms{}, fmt.Errorf("it needs authority that an app is not given: %s", missing)
	}
	root, err := rootType(module)
	return module, terms{module.SourceID(), module.SourceID(), root}, err
}

var errNoEntry = errors.New("an app must export procedure app(Side?, Person?, Root?), where Root is a named type with no parameters")

// rootType returns the name of the type of an app's root channel.
func rootType(module *module.Module) (string, error) {
	for _, e := range module.File().Body.Exports {
		if e.Name != agent.AppEntry || e.Arity != agent.AppArity {
			continue
		}
		file, _ := frontend.Parse(inputPath, []byte(e.Declaration)) // the loader has parsed it
		for _, item := range file.Items {
			if d, ok := item.(*frontend.Declaration); ok && len(d.Params) == 0 {
				if root := d.Args[agent.AppArity-1]; len(root.Args) == 0 && root.Text != "_" && len(root.Text) <= maxTypeName {
					return root.Text, nil
				}
			}
		}
	}
	return "", errNoEntry
}

var errOtherSource = errors.New("its source text does not have its source identity")

func checkSource(text []byte, t terms) error {
	if len(text) > 0 && sha256.Sum256(text) != t.Source {
		return errOtherSource
	}
	return nil
}
