package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"sync"
)

// How far, in percent, the heap may grow between collections while the compiler
// works. Only the parser makes much garbage: what the later phases allocate
// mostly stays alive. So each collection costs more than the last and frees a
// smaller share, and the next is put off for longer.
const firstGrowth, largestGrowth = 400, 1000

// A pacer sets the growth that Go's collector allows.
type pacer struct {
	mutex     sync.Mutex
	compilers int // at work
	growth    int // 0 while Go's own setting is in force
	usual     int // that setting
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

func (p *pacer) begin() {
	p.mutex.Lock()
	defer p.mutex.Unlock()
	p.compilers++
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
	if p.compilers == 0 {
		p.growth = 0
		debug.SetGCPercent(p.usual)
		return
	}
	p.allow(min(2*p.growth, largestGrowth))
	p.awaitCollection()
}

func (p *pacer) allow(growth int) (before int) {
	p.growth = growth
	return debug.SetGCPercent(growth)
}

// awaitCollection makes an object that the next collection will free.
func (p *pacer) awaitCollection() { runtime.AddCleanup(new([64]byte), (*pacer).collected, p) }
