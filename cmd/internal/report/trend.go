package report

import (
	"html/template"
	"slices"

	"github.com/rootsweep/rootsweep/cmd/internal/compare"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// trendLength is how many runs the trend goes back: a month of nights.
const trendLength = 30

// trend is the reported run and those before it in its database that are of its family.
type trend struct {
	Runs   []trendRun // the latest first
	Charts []titledChart
	Onsets []string // say since when the reported run's cases have failed
}

type trendRun struct {
	store.Run
	Cost summary.Cost
	// Differences are from the reported run's settings. Another seed is none,
	// because it draws from the same cases.
	Differences []string
	Since       string // the runs in which its failures first appeared
}

type titledChart struct {
	Title string
	Chart template.HTML
}

func readTrend(db *store.DB, reported store.Run) (trend, error) {
	var t trend
	runs, err := db.Runs()
	if err != nil {
		return t, err
	}
	var shown []store.Run
	for _, run := range slices.Backward(runs) {
		if run.ID > reported.ID || run.Settings.Family != reported.Settings.Family || len(t.Runs) == trendLength {
			continue
		}
		tally, err := db.Tally(run)
		if err != nil {
			return t, err
		}
		settings := run.Settings
		settings.Seed = reported.Settings.Seed
		t.Runs = append(t.Runs, trendRun{Run: run, Cost: summary.TotalCost(tally.Timings), Differences: settings.Differences(reported.Settings)})
		shown = append(shown, run)
	}
	histories, err := compare.Histories(db, shown...)
	if err != nil {
		return t, err
	}
	for i, run := range shown {
		t.Runs[i].Since = histories[run.ID].Brief()
	}
	t.Onsets = histories[reported.ID].Lines()
	if len(t.Runs) < 2 {
		return t, nil
	}
	for _, measure := range []measure{
		{"Failed cases", func(r trendRun) float64 { return float64(r.Failed) }, shortNumber},
		{"Evaluations per case", func(r trendRun) float64 { return r.Cost.MeanEvaluations() }, shortNumber},
		{"Solving time per case", func(r trendRun) float64 { return r.Cost.MeanSeconds() }, ui.Seconds},
	} {
		t.Charts = append(t.Charts, titledChart{measure.name, trendChart(t.Runs, measure)})
	}
	return t, nil
}

// measure is a figure that can be followed from run to run.
type measure struct {
	name   string
	of     func(trendRun) float64
	format func(float64) string
}
