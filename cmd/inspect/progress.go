package main

import (
	"io"
	"time"

	"github.com/rootsweep/rootsweep/internal/ui"
)

// progressLine tells of long work: on a terminal in one line that it rewrites, and elsewhere in a line now and then.
type progressLine struct {
	out     io.Writer
	next    time.Time // when to write again
	visible bool
}

const (
	progressDelay = 2 * time.Second
	eraseLine     = "\r\x1b[K"
)

func newProgressLine(out io.Writer) *progressLine {
	return &progressLine{out: out, next: time.Now().Add(progressDelay)}
}

// show asks for the text only when it is time to write.
func (p *progressLine) show(describe func() string) {
	now := time.Now()
	if now.Before(p.next) {
		return
	}
	text := describe()
	if columns := ui.Columns(p.out); columns > 0 {
		ui.Printf(p.out, "%s%.*s", eraseLine, columns-1, text)
		p.visible, p.next = true, now.Add(100*time.Millisecond)
	} else {
		ui.Printf(p.out, "%s\n", text)
		p.next = now.Add(5 * time.Second)
	}
}

func (p *progressLine) clear() {
	if p.visible {
		ui.Printf(p.out, eraseLine)
	}
}
