package main

import (
	"fmt"
	"time"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
)

// hangAdvisor notices when waiting for hangs is most of a sweep, and a far shorter timeout would do.
type hangAdvisor struct {
	timeout time.Duration

	hangs, others int64
	total         time.Duration // of all cases
	slowest       time.Duration // of the others
	advised       bool
}

const (
	// Fewer cases than these may be chance.
	leastHangs, leastOthers = 2, 10
	// timeoutMargin is how much longer than the slowest answer a timeout should be.
	timeoutMargin = 20
)

// add counts a report, and returns advice the first time that there is any.
func (a *hangAdvisor) add(report *harness.Tally) string {
	hangs := report.Count(harness.Timeout)
	if report.Skipped > 0 { // the hang of a bracket solver may count as a skip
		for hangs < int64(len(report.Slowest)) && time.Duration(report.Slowest[hangs].Nanos) >= a.timeout {
			hangs++
		}
	}
	a.hangs, a.others = a.hangs+hangs, a.others+report.Cases-hangs
	a.total += time.Duration(summary.TotalCost(report.Timings).Nanos)
	// A hang takes longer than any answer.
	if hangs < int64(len(report.Slowest)) {
		a.slowest = max(a.slowest, time.Duration(report.Slowest[hangs].Nanos))
	}
	suggested := 10 * time.Millisecond
	for suggested < timeoutMargin*a.slowest {
		suggested *= 10
	}
	waited := time.Duration(a.hangs) * a.timeout
	if a.advised || a.hangs < leastHangs || a.others < leastOthers || 2*waited < a.total || 2*suggested > a.timeout {
		return ""
	}
	a.advised = true
	return fmt.Sprintf("most of the time goes to waiting for the solver, which has hung on %s so far; the slowest of the others took %s, so try --timeout %v",
		summary.Plural(a.hangs, "case"), summary.Nanos(int64(a.slowest)), suggested)
}
