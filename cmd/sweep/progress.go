package main

import (
	"fmt"
	"io"
	"math"
	"strings"
	"sync"
	"sync/atomic"
	"time"

	"github.com/schollz/progressbar/v3"

	"github.com/rootsweep/rootsweep/internal/cli"
	"github.com/rootsweep/rootsweep/store"
)

const (
	frameInterval = 250 * time.Millisecond
	// In a log, lines start out frequent and then thin out.
	firstLineAfter  = 2 * time.Second
	maxLineInterval = time.Minute
)

// progress shows how far a run is: a bar on a terminal, and plain lines elsewhere.
type progress struct {
	console      *console
	total        int64
	done, failed atomic.Int64
	stop         func()
}

func (c *console) startProgress(run store.Run) *progress {
	p := &progress{console: c, total: run.Total, stop: func() {}}
	p.add(run.Done, run.Failed)
	if c.quiet {
		return p
	}
	var shower sync.WaitGroup
	stopped, speed := make(chan struct{}), &speedometer{{time.Now(), run.Done}}
	shower.Go(func() { p.show(speed, stopped) })
	p.stop = func() {
		close(stopped)
		shower.Wait()
		c.overwrite("")
	}
	return p
}

func (p *progress) add(cases, failed int64) {
	p.done.Add(cases)
	p.failed.Add(failed)
}

func (p *progress) show(speed *speedometer, stopped <-chan struct{}) {
	ticker := time.NewTicker(frameInterval)
	defer ticker.Stop()
	lastLine, lineInterval := time.Now(), firstLineAfter
	for {
		select {
		case <-stopped:
			return
		case now := <-ticker.C:
			done := p.done.Load()
			state := status{done, p.total, p.failed.Load(), speed.update(now, done)}
			if p.console.width != nil {
				p.console.overwrite(state.frame(p.console.width()))
			} else if now.Sub(lastLine) >= lineInterval {
				p.console.inform("%s", state.line())
				lastLine, lineInterval = now, min(2*lineInterval, maxLineInterval)
			}
		}
	}
}

// status is a run at one moment.
type status struct {
	done, total, failed int64
	rate                float64 // cases a second
}

// details gives the failures, the time left and the rate, the most wanted first.
func (s status) details() string {
	text := cli.Count(s.failed) + " failed"
	if s.rate <= 0 {
		return text
	}
	rate := fmt.Sprintf("%.2g", s.rate)
	if s.rate >= 10 {
		rate = cli.Count(int64(s.rate))
	}
	left := max(math.Ceil(float64(s.total-s.done)/s.rate), 1)
	return fmt.Sprintf("%s, ETA %s, %s cases/s", text, cli.Seconds(left), rate)
}

func (s status) line() string {
	percent := math.Floor(1000*float64(s.done)/float64(max(s.total, 1))) / 10
	return fmt.Sprintf("%.1f%%, %s of %s, %s", percent, cli.Count(s.done), cli.Count(s.total), s.details())
}

// frame returns the bar and as much text as fits in a line of the terminal. The
// library only draws: its own rate and ETA would count a resumed run's old cases as new.
func (s status) frame(columns int) string {
	const textColumns = 58
	bar := progressbar.NewOptions64(max(s.total, 1), progressbar.OptionSetWriter(io.Discard),
		progressbar.OptionSetWidth(min(max(columns-textColumns, 5), 40)),
		progressbar.OptionSetRenderBlankState(true), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	_ = bar.Set64(min(s.done, max(s.total-1, 0))) // it fails only past the end, and draws nothing at the end
	line := []rune(strings.Trim(bar.String(), "\r ") + " " + s.details())
	return string(line[:min(len(line), columns-1)])
}

// speedometer gives the rate over the last half minute in which cases were done.
// Cases get slower as their degree rises, so older readings would mislead.
type speedometer []reading

type reading struct {
	at   time.Time
	done int64
}

const speedWindow = 30 * time.Second

func (s *speedometer) update(now time.Time, done int64) (casesPerSecond float64) {
	readings := *s
	if done > readings[len(readings)-1].done {
		readings = append(readings, reading{now, done})
	}
	for len(readings) > 2 && now.Sub(readings[1].at) > speedWindow {
		readings = readings[1:]
	}
	*s = readings
	return float64(done-readings[0].done) / now.Sub(readings[0].at).Seconds()
}
