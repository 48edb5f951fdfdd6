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

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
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
	console            *console
	family             family.Name
	total              int64
	totalWork          float64
	done, failed, work atomic.Int64
	stop               func()

	// With a baseline, failed counts only the new failures.
	known func(id int64) harness.KindSet
	allow harness.KindSet

	caseRate, workRate speedometer // of this sitting alone
}

func newProgress(c *console, plan *family.Plan, earlier *harness.Tally, now time.Time) *progress {
	p := &progress{console: c, family: plan.Selection().Family, total: plan.Len(), totalWork: totalWork(plan), stop: func() {}}
	p.add(earlier, earlier.Failed)
	p.caseRate, p.workRate = speedometer{{now, p.done.Load()}}, speedometer{{now, p.work.Load()}}
	return p
}

// leaveOutKnown makes p count only the failures that a baseline lacks. The run is as it was when p was made.
func (p *progress) leaveOutKnown(baseline store.Baseline, run store.Run) {
	p.known, p.allow = baseline.Known, run.Settings.Allow
	p.failed.Add(-run.Known)
}

// start shows p until its stop is called.
func (p *progress) start() {
	if p.console.quiet {
		return
	}
	var shower sync.WaitGroup
	stopped := make(chan struct{})
	shower.Go(func() { p.show(stopped) })
	p.stop = func() {
		close(stopped)
		shower.Wait()
		p.console.overwrite("")
	}
}

// addReport counts the cases of a report.
func (p *progress) addReport(report *harness.Report) {
	if p.known == nil {
		p.add(&report.Tally, report.Failed)
		return
	}
	newlyFailed := map[int64]bool{} // a case may fail in several new ways
	for kind := range harness.NumKinds {
		for _, id := range report.FailedIDs[kind] {
			if !(p.allow | p.known(id)).Has(kind) {
				newlyFailed[id] = true
			}
		}
	}
	p.add(&report.Tally, int64(len(newlyFailed)))
}

func (p *progress) add(tally *harness.Tally, failed int64) {
	p.done.Add(tally.Cases)
	p.failed.Add(failed)
	p.work.Add(workDone(p.family, tally))
}

func (p *progress) status(now time.Time) status {
	done, work := p.done.Load(), p.work.Load()
	s := status{done: done, total: p.total, failed: p.failed.Load(), onlyNew: p.known != nil}
	if rate, workRate := p.caseRate.update(now, done), p.workRate.update(now, work); workRate > 0 {
		s.rate, s.secondsLeft = rate, (p.totalWork-float64(work))/workRate
	}
	return s
}

func (p *progress) show(stopped <-chan struct{}) {
	ticker := time.NewTicker(frameInterval)
	defer ticker.Stop()
	lastLine, lineInterval := time.Now(), firstLineAfter
	for {
		select {
		case <-stopped:
			return
		case now := <-ticker.C:
			state := p.status(now)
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
	rate                float64 // cases a second; 0 until it is known
	secondsLeft         float64
	onlyNew             bool // failed leaves out what a baseline knows
}

// details gives the failures, the time left and the rate, the most wanted first.
func (s status) details() string {
	text := ui.Count(s.failed) + " failed"
	if s.onlyNew {
		text = ui.Count(s.failed) + " newly failed"
	}
	if s.rate <= 0 {
		return text
	}
	rate := fmt.Sprintf("%.2g", s.rate)
	if s.rate >= 10 {
		rate = ui.Count(int64(s.rate))
	}
	left := max(math.Ceil(s.secondsLeft), 1)
	return fmt.Sprintf("%s, ETA %s, %s cases/s", text, ui.Seconds(left), rate)
}

func (s status) line() string {
	percent := math.Floor(1000*float64(s.done)/float64(max(s.total, 1))) / 10
	return fmt.Sprintf("%.1f%%, %s of %s, %s", percent, ui.Count(s.done), ui.Count(s.total), s.details())
}

// frame returns the bar and as much text as fits in a line of the terminal. The
// library only draws: its own rate and ETA would count a resumed run's old cases as new.
func (s status) frame(columns int) string {
	textColumns := 58
	if s.onlyNew {
		textColumns += len("newly ")
	}
	bar := progressbar.NewOptions64(max(s.total, 1), progressbar.OptionSetWriter(io.Discard),
		progressbar.OptionSetWidth(min(max(columns-textColumns, 5), 40)),
		progressbar.OptionSetRenderBlankState(true), progressbar.OptionSetPredictTime(false), progressbar.OptionSetElapsedTime(false))
	_ = bar.Set64(min(s.done, max(s.total-1, 0))) // it fails only past the end, and draws nothing at the end
	line := []rune(strings.Trim(bar.String(), "\r ") + " " + s.details())
	return string(line[:min(len(line), columns-1)])
}
