package glpc_test

import (
	"context"
	"crypto/ed25519"
	"fmt"
	"log"
	"sync"
	"time"

	"glpc"
	"glpc/runtime/loader"
	"glpc/runtime/node"
	"glpc/runtime/p2p"
)

// Two agents in one process meet over loopback. Ann's sends Bo's a question with
// a slot for the reply, and Bo fills it.
func ExamplePlanAgent() {
	program, err := glpc.Compile(inMemory("ask.glp", []byte(`
		agent(ch(UserIn, UserOut?), ch(NetIn, NetOut?)) :- serve(UserIn?, NetIn?, UserOut, NetOut).
		serve([ask(Peer, Text)|_], _, Shown?, [msg(Peer?, question(Text?, Reply))]) :- await(Reply?, Shown).
		serve(_, [msg(_, Question)|_], [Question?], []).
		await(Reply, [reply(Reply?)]) :- ground(Reply?) | true.
	`)))
	if err != nil {
		log.Fatal(err)
	}
	module, err := program.Build(nil)
	if err != nil {
		log.Fatal(err)
	}
	plan, err := glpc.PlanAgent(module, "")
	if err != nil {
		log.Fatal(err)
	}

	ctx, stop := context.WithTimeout(context.Background(), time.Minute)
	var running sync.WaitGroup

	start := func(config p2p.Config) (*node.Node, <-chan node.Output) {
		config.Listen = []string{"/ip4/127.0.0.1/udp/0/quic-v1"}
		network, err := p2p.New(config)
		if err != nil {
			log.Fatal(err)
		}
		shown := make(chan node.Output, 1)
		agent, err := node.Open(node.Config{
			Module: module, Goal: plan.Goal, Key: config.Key, Network: network,
			Show: func(o node.Output) { shown <- o },
		})
		if err != nil {
			log.Fatal(err)
		}
		running.Go(func() {
			defer close(shown)
			if err := agent.Run(ctx); err != nil {
				log.Fatal(err)
			}
		})
		return agent, shown
	}

	annName, annKey, _ := ed25519.GenerateKey(nil)
	boName, boKey, _ := ed25519.GenerateKey(nil)
	boAddress := make(chan string, 1)
	bo, boSees := start(p2p.Config{
		Key: boKey, Allow: []loader.PublicKey{loader.PublicKey(annName)},
		Listening: func(address string) { boAddress <- address },
	})
	ann, annSees := start(p2p.Config{Key: annKey, Peers: []string{<-boAddress}})

	if err := ann.Input(0, fmt.Sprintf("ask('%x', 'Tea?')", boName)); err != nil {
		log.Fatal(err)
	}
	question := <-boSees
	fmt.Println("Bo sees", question.Text)
	if err := bo.Answer(question.Questions[0], "yes"); err != nil {
		log.Fatal(err)
	}
	fmt.Println("Ann sees", (<-annSees).Text)
	stop()
	running.Wait()
	// Output:
	// Bo sees question('Tea?', ?1)
	// Ann sees reply(yes)
}
