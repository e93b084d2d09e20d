package seamtest_test

import (
	"fmt"
	"testing"

	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/simnet"
	"glpc/runtime/internal/testkit/seamtest"
)

var names = [seamtest.Agents]string{"ann", "bo", "cy"}

type simulated struct{ net *simnet.Network }

func (w simulated) Network(i int) seam.Network { return w.net.Node(i) }
func (w simulated) Peer(i int) seam.Peer       { return names[i] }
func (w simulated) Address(i int) string       { return "/sim/" + names[i] }
func (w simulated) Move(i int, metres float64) { w.net.Node(i).Move(simnet.Position{Y: metres}) }
func (w simulated) Hide(i int)                 { w.net.Node(i).Move(simnet.Position{Nowhere: true}) }

func (w simulated) Poll(deliver func(int, seam.Event)) {
	for d := new(simnet.Delivery); w.net.Next(d); {
		deliver(d.To, d.Event)
	}
}

func TestTheSimulatorKeepsTheContract(t *testing.T) {
	for seed := range uint64(2) {
		t.Run(fmt.Sprint("seed ", seed), func(t *testing.T) {
			seamtest.Run(t, func(*testing.T) seamtest.World { return simulated{simnet.New(names[:], simnet.NewChance(seed))} })
		})
	}
}
