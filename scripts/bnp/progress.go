package main

import (
	"fmt"
	"io"
	"math"
	"os"
	"strings"
	"sync"
	"time"

	"golang.org/x/term"

	"example.com/branchprice/bnp/event"
)

// progress keeps one line of a terminal up to date while a long solve runs.
// A nil progress shows nothing.
type progress struct {
	mutex sync.Mutex
	out   io.Writer
	shown int // the length of the line on screen
}

func newProgress(out io.Writer) *progress {
	if f, ok := out.(*os.File); !ok || !term.IsTerminal(int(f.Fd())) {
		return nil
	}
	return &progress{out: out}
}

// watch returns an observer for one run, and a function that ends the watch. The
// line follows a clock, as a heuristic may go on for seconds without an event.
func (p *progress) watch(name string) (event.Observer, func()) {
	if p == nil {
		return nil, func() {}
	}
	start, ticker, stopped := time.Now(), time.NewTicker(500*time.Millisecond), make(chan struct{})
	bound, incumbent, nodes := math.NaN(), math.NaN(), 0
	go func() {
		defer ticker.Stop()
		for {
			select {
			case <-stopped:
				p.clear()
				stopped <- struct{}{}
				return
			case <-ticker.C:
				p.mutex.Lock()
				p.show(fmt.Sprintf("%.24s: bound %.8g, best %.8g, %s, %.0f s",
					printable(name), bound, incumbent, plural(nodes, "node"), time.Since(start).Seconds()))
				p.mutex.Unlock()
			}
		}
	}()
	observe := func(e event.Event) {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		switch e := e.(type) {
		case event.Selected:
			bound, incumbent, nodes = e.Bound, e.Incumbent, nodes+1
		case event.SideSearch:
			nodes += e.Processed
		case event.Improved:
			incumbent = e.Value
		}
	}
	return observe, func() {
		stopped <- struct{}{}
		<-stopped
	}
}

func (p *progress) show(line string) {
	if line != "" || p.shown > 0 {
		fmt.Fprintf(p.out, "\r%s\r%s", strings.Repeat(" ", p.shown), line)
	}
	p.shown = len(line)
}

func (p *progress) say(line string) {
	if p != nil {
		p.mutex.Lock()
		defer p.mutex.Unlock()
		p.show(line)
	}
}

func (p *progress) clear() { p.say("") }
