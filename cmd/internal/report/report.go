package report

import (
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/store"
)

// runReport is what the page shows of one run.
type runReport struct {
	Run           store.Run
	Progress, Age string // empty unless the run is unfinished, or was resumed
	Cost          summary.Cost
	Failures      failures
	Samples       []sample
	Accuracy      *accuracy         // nil if no answer had a point
	Brackets      *summary.Brackets // nil unless the solver takes brackets
	Skips         []skipRow
	Heat          heatMap
	Times         times
	Slowest       []slowCase
	Hardest       []slowCase // by evaluations, without their times
	Trend         trend
	// Anchor begins the id of each section, to keep apart the runs of one page.
	Anchor string
}

func readRun(db *store.DB, run store.Run) (*runReport, error) {
	outcomes, err := summary.Read(db, run)
	if err != nil {
		return nil, err
	}
	tally := outcomes[0].Tally
	cases, err := db.Selection(run)
	if err != nil {
		return nil, err
	}
	r := &runReport{
		Run: run, Cost: summary.TotalCost(tally.Timings), Skips: skipRows(tally.Timings),
		Heat: timeHeatMap(tally.Timings), Times: newTimes(tally), Progress: outcomes[0].Progress(), Age: outcomes[0].Age(),
	}
	r.Brackets = summary.BracketsOf(tally)
	r.Accuracy = newAccuracy(tally.Accuracy, run.Settings.Rules().Ulps)
	if r.Failures, err = readFailures(db, run, cases, tally); err != nil {
		return nil, err
	}
	if r.Samples, err = readSamples(db, run, &r.Failures); err != nil {
		return nil, err
	}
	r.Failures.variants = variants{} // they are large, and a page may hold many runs
	if r.Slowest, err = slowestCases(cases, tally.Slowest); err != nil {
		return nil, err
	}
	if r.Hardest, err = slowestCases(cases, hardestCases(tally)); err != nil {
		return nil, err
	}
	r.Trend, err = readTrend(db, run)
	return r, err
}
