package memory

import (
	"slices"
	"testing"
	"testing/fstest"
)

func TestGroupLimits(t *testing.T) {
	root := fstest.MapFS{}
	for name, text := range map[string]string{
		"proc/self/cgroup": "5:cpu:/a\n4:memory:/old\n0::/a/b\n",
		"sys/fs/cgroup/memory/old/memory.limit_in_bytes": "100\n",
		"sys/fs/cgroup/a/b/memory.max":                   "max\n",
		"sys/fs/cgroup/a/memory.max":                     "200\n",
		"sys/fs/cgroup/memory.max":                       "300\n",
		"sys/fs/cgroup/other/memory.max":                 "1\n",
	} {
		root[name] = &fstest.MapFile{Data: []byte(text)}
	}
	want := []limit{{size: 100, room: 100}, {size: 200, room: 200}, {size: 300, room: 300}}
	if got := groupLimits(root); !slices.Equal(got, want) {
		t.Errorf("got %v, want %v", got, want)
	}
}
