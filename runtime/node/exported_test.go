package node_test

import (
	"bytes"
	"crypto/sha256"
	"errors"
	"os"
	"path/filepath"
	"slices"
	"strings"
	"testing"

	"glpc/runtime/internal/seam"
	"glpc/runtime/node"
)

var goldenNotes = map[string]string{"goal": "main(UserIn?, UserOut, NetIn?)"}

// bo.glpa is the export of the golden store bo.
func TestGoldenExportGoesOn(t *testing.T) {
	file := need(os.ReadFile(golden("bo.glpa")))(t)
	if written := need(node.Export(golden("bo"), keyOf("bo"), goldenNotes))(t); !bytes.Equal(written, file) {
		t.Error("the same agent is now exported as other bytes")
	}
	exported := need(node.ReadExported(file))(t)
	_, bo := keptIn(t, t.TempDir(), goldenModule(t))
	bo.config.Module, bo.config.Key = nil, exported.Key
	bo.must(exported.Import(node.Config{State: bo.config.State, Notes: exported.Notes, Network: seam.Seal(&end{})}, false))
	if stored := need(node.Peek(bo.config.State))(t); stored.SourceID.String() != goldenSource || stored.Notes["goal"] != goldenNotes["goal"] {
		t.Errorf("the store is %+v", stored)
	}
	bo.open()
	defer bo.abandon()
	bo.must(bo.Settle())
	bo.sees("question(1, 'Tea?', ?1)")
	bo.sees("question(2, 'Cake?', ?2)")
}

func TestAMovedAgentDoesNotRun(t *testing.T) {
	_, bo := keptIn(t, t.TempDir(), goldenModule(t))
	bo.must(os.CopyFS(bo.config.State, os.DirFS(golden("bo")))) // which has no label
	bo.must(node.MarkMoved(bo.config.State, true))
	bo.config.Network = seam.Seal(&end{})
	if _, err := node.Open(bo.config); !errors.Is(err, node.ErrMoved) {
		t.Fatalf("got %v", err)
	}
	bo.must(node.MarkMoved(bo.config.State, false))
	need(node.Peek(bo.config.State))(t)
	bo.open()
	defer bo.abandon()
	if !bo.Resumed() || node.MarkMoved(bo.config.State, true) == nil {
		t.Error("the agent started afresh, or was marked while it ran")
	}
	if _, err := node.Export(bo.config.State, keyOf("ann"), nil); err == nil {
		t.Error("the agent was exported with another's key")
	}
}

func withChecksum(content []byte) []byte {
	sum := sha256.Sum256(content)
	return slices.Concat(content, sum[:])
}

func TestBadExportsAreRefused(t *testing.T) {
	file := need(os.ReadFile(golden("bo.glpa")))(t)
	content, start := file[:len(file)-sha256.Size], file[:5+32]
	for _, c := range []struct {
		file []byte
		want string
	}{
		{nil, "not an exported agent"},
		{goldenModule(t).Bytes(), "not an exported agent"},
		{file[:4], "cut short"},
		{file[:len(file)-1], "cut short"},
		{slices.Concat(file[:9], []byte{^file[9]}, file[10:]), "damaged"},
		{withChecksum([]byte("GLPA\x02")), "newer glpc"},
		{withChecksum([]byte("GLPA\x01key")), "no key"},
		{withChecksum(slices.Concat(content, []byte{0})), "1 bytes follow"},
		{withChecksum(slices.Concat(start, []byte("\x011\x00\x00"))), "notes"},
		{withChecksum(slices.Concat(start, []byte("\x02{}\x01x\x00"))), "cannot be resumed"},
	} {
		dir := filepath.Join(t.TempDir(), "state")
		exported, err := node.ReadExported(c.file)
		if err == nil {
			err = exported.Import(node.Config{State: dir, Network: seam.Seal(&end{})}, true)
		}
		if _, missing := os.Stat(dir); err == nil || !strings.Contains(err.Error(), c.want) || missing == nil {
			t.Errorf("got %v, want %q and no directory", err, c.want)
		}
	}
}

func TestAnExportHasWhatWasSynced(t *testing.T) {
	ann, bo := keptIn(t, t.TempDir(), goldenModule(t))
	ann.open()
	defer ann.abandon()
	ann.must(ann.Input(0, "ask('"+bo.key.String()+"', 'Scones?')"))
	for _, synced := range []bool{false, true} {
		if file := need(node.Export(ann.config.State, ann.config.Key, nil))(t); bytes.Contains(file, []byte("Scones?")) != synced {
			t.Errorf("the input is stored: %t, want %t", !synced, synced)
		}
		ann.must(ann.Sync())
	}
}
