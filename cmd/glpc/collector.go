package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"

	"glpc/internal/memory"
	"glpc/internal/seeds"
)

// How far, in percent, the heap may grow between collections while the compiler
// works. Only the parser makes much garbage: what the later phases allocate
// mostly stays alive. So each collection costs more than the last and frees a
// smaller share, and the next is put off for longer.
const firstGrowth, largestGrowth = 400, 1000

// garbagePerCore is what seeds may leave between collections. They keep almost nothing,
// so Go would collect every few milliseconds, and each time stop every core.
const garbagePerCore = 8 << 20

// smallestHeap is the size at which Go collects a heap with less live data, when growth is 100.
const smallestHeap = 4 << 20

// A pacer sets the growth that Go's collector allows.
type pacer struct {
	mutex     sync.Mutex
	compilers int   // at work
	garbage   int64 // the bytes that seeds may leave, while they run
	growth    int   // 0 while Go's own setting is in force
	usual     int   // that setting
}

var collector pacer

// collectLess makes Go's collector rarer until the first collection after restore
// is called, which a short run never reaches. A GOGC that the user has set is
// left alone.
func collectLess() (restore func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	collector.begin()
	return collector.end
}

// collectLessForSeeds is collectLess for seeds that may each take maxMemory.
func collectLessForSeeds(maxMemory int64) (restore func()) {
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	all := seeds.OnEveryCore(0, 0, maxMemory)
	collector.allowGarbage(min(garbagePerCore*int64(all.Workers), all.Room))
	return func() { collector.allowGarbage(0) }
}

func (p *pacer) allowGarbage(bytes int64) {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.garbage = bytes
	if bytes > 0 {
		p.takeOver()
	}
}

func (p *pacer) begin() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.compilers++
	p.takeOver()
}

func (p *pacer) takeOver() {
	if p.growth == 0 {
		p.usual = p.allow(firstGrowth)
		p.awaitCollection()
	}
}

func (p *pacer) end() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.compilers--
	if p.compilers == 0 && p.growth > firstGrowth {
		p.allow(firstGrowth)
	}
}

func (p *pacer) collected() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	switch {
	case p.compilers > 0:
		p.allow(min(2*p.growth, largestGrowth))
	case p.garbage > 0:
		p.fitGarbage()
	default:
		p.growth = 0
		debug.SetGCPercent(p.usual)
		return
	}
	p.awaitCollection()
}

// fitGarbage moves in steps of 100, since to set the growth stops every core too.
func (p *pacer) fitGarbage() {
	growth := 100 * int(max(1, p.garbage/max(memory.Live(), smallestHeap)))
	if growth != p.growth {
		p.allow(growth)
	}
}

func (p *pacer) allow(growth int) (before int) {
	p.growth = growth
	return debug.SetGCPercent(growth)
}

// awaitCollection makes an object that the next collection will free.
func (p *pacer) awaitCollection() { runtime.AddCleanup(new([64]byte), (*pacer).collected, p) }
