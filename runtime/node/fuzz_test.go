package node_test

import (
	"bytes"
	"crypto/sha256"
	"encoding/base64"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"glpc/artefact"
	"glpc/frontend"
	"glpc/runtime"
	"glpc/runtime/internal/query"
	"glpc/runtime/internal/seam"
	"glpc/runtime/internal/store"
	"glpc/runtime/internal/varint"
	"glpc/runtime/node"
)

// clerk uses the person, the network and the clock, and does little for each input.
const clerk = `
	main(In, Out?, Net) :- merge(In?, Net?, All), serve(All?, Out).
	serve([ask|In], [name(X), hello(X?)|Out?]) :- serve(In?, Out).
	serve([time|In], [T?|Out?]) :- now(T), serve(In?, Out).
	serve([tell(Q)|In], [got(A?)|Out?]) :- send_to_net([msg(Q?, fill(A))]), serve(In?, Out).
	serve([say(X)|In], [X?|Out?]) :- serve(In?, Out).
	serve([msg(_, fill(1))|In], Out?) :- serve(In?, Out).`

// FuzzResume stores a damaged description and journal with sound checksums.
// The agent must be refused and its store left alone, or be resumed in a state
// from which it can be resumed again.
func FuzzResume(f *testing.F) {
	check := func(t testing.TB, err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	module, _ := compile(f, clerk)
	q, _ := frontend.ParseQuery("goal", "main(UserIn?, UserOut, NetIn?)")
	dir, self := f.TempDir(), artefact.PublicKeyOf(keyOf("ann"))
	owner := store.Owner{Key: self, Source: module.SourceID(), Compiled: module.CompiledID()}
	open := func() (*node.Node, error) {
		loop := &pipe{ready: make(chan struct{}, 1)}
		return node.Open(node.Config{
			Module: module, Key: keyOf("ann"), State: dir, Screen: true, Network: seam.Seal(&end{peer: string(self[:]), in: loop, out: loop}),
			Goal: node.Goal{Query: runtime.Query(query.Unchecked(query.Compile(q))), NetIn: "NetIn", UserIn: "UserIn", UserOut: "UserOut"},
		})
	}
	// The artefact is signed, so changing it would teach nothing.
	signed, placeholder := []byte(`"`+base64.StdEncoding.EncodeToString(module.Bytes())+`"`), []byte(`"@"`)

	var graphs [][]byte
	for life := range uint8(2) { // the second starts from a snapshot with open questions
		n, err := open()
		check(f, err)
		for _, input := range []string{"ask", "time", "say(draw(0, thread, output([a])))", "say(draw(1, text, a))", "tell('" + self.String() + "')"} {
			check(f, errors.Join(n.Input(0, input), n.Settle()))
		}
		check(f, errors.Join(n.Answer(1+int(life), "ann"), n.Input(0, "ask"), n.SetNickname(self, "Ann"), n.Settle()))
		_, err = n.Invite("", "Bo")
		check(f, err)
		_, _, err = n.Abandon()
		check(f, err)
		stored, err := store.Read(dir)
		check(f, err)
		r := varint.Reader{Data: stored.Snapshot()}
		f.Add(bytes.ReplaceAll(r.Bytes(), signed, placeholder), bytes.Join(stored.Journal, nil), life)
		graphs = append(graphs, r.Data)
	}

	f.Fuzz(func(t *testing.T, description, journal []byte, life uint8) {
		snapshot := varint.AppendBytes(nil, bytes.ReplaceAll(description, placeholder, signed))
		s, _, err := store.Open(dir, owner)
		check(t, err)
		check(t, errors.Join(s.Snapshot(append(snapshot, graphs[int(life)%len(graphs)]...)), s.Append(journal), s.Close()))
		image := func() []byte {
			data, err := os.ReadFile(filepath.Join(dir, "agent.db"))
			check(t, err)
			return data
		}
		before := image()
		n, err := open()
		if err != nil {
			if !bytes.Equal(image(), before) {
				t.Fatalf("the store was changed, though refused: %v", err)
			}
			return
		}
		_, _, err = n.Abandon()
		check(t, err)
		n, err = open()
		check(t, err)
		_, _, err = n.Abandon()
		check(t, err)
	})
}

// Whatever is taken as a term comes back from a program as a term that comes back the same.
func FuzzTermJSON(f *testing.F) {
	for _, seed := range []string{`"a"`, `-1`, `2.5e-9`, `[1,[]]`, `{"list":[1],"tail":"b"}`, `{"functor":"f","args":[{"real":"inf"}]}`, `{"glp":"f(a)"}`, `{"question":1}`} {
		f.Add(seed)
	}
	f.Fuzz(func(t *testing.T, text string) {
		var term node.Term
		if term.UnmarshalJSON([]byte(text)) != nil {
			return
		}
		once, whole := node.ThroughHeap(term)
		if !whole {
			return
		}
		if twice, _ := node.ThroughHeap(termOf(t, once.String())); twice != once {
			t.Errorf("%s became %s and then %s", text, once, twice)
		}
	})
}

// What is read as a link is written as one that reads the same. Each input is tried as text, and as the content of a link.
func FuzzLink(f *testing.F) {
	inviter := artefact.PublicKeyOf(keyOf("ann"))
	content := slices.Concat([]byte{1}, inviter[:], []byte("sixteen bytes...\x03Ann"))
	f.Add(content)
	f.Add([]byte("Here: " + node.Sealed(content) + "."))
	f.Fuzz(func(t *testing.T, data []byte) {
		for _, text := range []string{string(data), node.Sealed(data)} {
			read, err := node.ReadInvitation(text)
			if err != nil {
				continue
			}
			if again, err := node.ReadInvitation(read.Link); err != nil || again != read {
				t.Errorf("%+v was read again as %+v, %v", read, again, err)
			}
		}
	})
}

// FuzzExported gives its input a sound checksum. What is imported must be an agent that can be resumed.
func FuzzExported(f *testing.F) {
	file, err := os.ReadFile(golden("bo.glpa"))
	if err != nil {
		f.Fatal(err)
	}
	f.Add(file[:len(file)-sha256.Size])
	f.Add([]byte("GLPA\x01" + strings.Repeat("k", 32) + "\x02{}\x03\x02{}\x01\x00"))
	f.Fuzz(func(t *testing.T, content []byte) {
		exported, err := node.ReadExported(withChecksum(content))
		if err != nil {
			return
		}
		dir := t.TempDir()
		if exported.Import(node.Config{State: dir, Network: seam.Seal(&end{})}, false) != nil {
			return
		}
		n := need(node.Open(node.Config{State: dir, Key: exported.Key, Network: seam.Seal(&end{})}))(t)
		if _, _, err := n.Abandon(); err != nil {
			t.Fatal(err)
		}
	})
}
