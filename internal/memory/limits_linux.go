package memory

import (
	"fmt"
	"io/fs"
	"math"
	"os"
	"path"
	"strconv"
	"strings"
	"sync"
	"syscall"
)

// These are read when first needed, which a short run never reaches.
var (
	ofGroups   = sync.OnceValue(func() []limit { return groupLimits(os.DirFS("/")) })
	hasUlimits = sync.OnceValue(func() bool { return len(resourceLimits()) > 0 })
)

// systemLimits looks at a ulimit's room anew each time, since every new thread takes some of it.
func systemLimits() []limit {
	if !hasUlimits() {
		return ofGroups()
	}
	return append(resourceLimits(), ofGroups()...)
}

// processUsage is the whole process's memory, in bytes.
type processUsage struct{ addresses, resident, data int64 }

func measureProcess() (_ processUsage, known bool) {
	var all, inMemory, data, other int64
	statm, _ := os.ReadFile("/proc/self/statm")
	_, err := fmt.Sscan(string(statm), &all, &inMemory, &other, &other, &other, &data)
	page := int64(os.Getpagesize())
	return processUsage{all * page, inMemory * page, data * page}, err == nil
}

// resident returns the bytes of the process that are in memory, or 0 if that is not known.
func resident() int64 {
	process, _ := measureProcess()
	return process.resident
}

// arena is the step in which Go, and the C library for each thread, reserve addresses.
const arena = 64 << 20

// resourceLimits returns those of ulimit -v and ulimit -d. Go reserves some
// hundreds of megabytes of addresses as it starts, which are no part of the room.
func resourceLimits() (limits []limit) {
	process, known := measureProcess()
	if !known {
		return nil
	}
	own := measure().mapped
	for resource, used := range map[int]int64{syscall.RLIMIT_AS: process.addresses, syscall.RLIMIT_DATA: process.data} {
		var r syscall.Rlimit
		if err := syscall.Getrlimit(resource, &r); err != nil || r.Cur > math.MaxInt64/2 {
			continue
		}
		size := int64(r.Cur)
		room := size - used + own
		if resource == syscall.RLIMIT_AS {
			room -= min(arena, room/4)
		}
		limits = append(limits, limit{size: size, room: room, ofAddresses: true})
	}
	return limits
}

// groupLimits returns those of the process's control group, of either version, and of the groups above it.
func groupLimits(root fs.FS) (limits []limit) {
	groups, _ := fs.ReadFile(root, "proc/self/cgroup") // without it, no group is known
	for line := range strings.Lines(string(groups)) {
		_, rest, _ := strings.Cut(strings.TrimSpace(line), ":")
		controller, group, _ := strings.Cut(rest, ":")
		file, known := map[string]string{"": "memory.max", "memory": "memory.limit_in_bytes"}[controller]
		for dir, more := path.Join("/", group), known; more; dir, more = path.Dir(dir), dir != "/" {
			text, _ := fs.ReadFile(root, path.Join("sys/fs/cgroup", controller, dir, file))
			if size, err := strconv.ParseInt(strings.TrimSpace(string(text)), 10, 64); err == nil {
				limits = append(limits, limit{size: size, room: size})
			}
		}
	}
	return limits
}
