package main

import (
	"context"
	"errors"
	"fmt"
	"time"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// estimateJSON is what --dry-run --json prints for each run.
type estimateJSON struct {
	DryRun     bool    `json:"dry_run"`
	Family     string  `json:"family"`
	M          int     `json:"m"`
	TolX       float64 `json:"tol_x"`
	Cases      int64   `json:"cases"`
	CasesTotal int64   `json:"cases_total"`
	Workers    int     `json:"workers"`
	Sampled    int64   `json:"sampled"`
	Seconds    float64 `json:"estimated_seconds"`
	Precision  string  `json:"precision"`
}

// estimate prints the size and likely time of each run, and writes no file.
func (s *sweep) estimate(ctx context.Context) error {
	if db, err := store.Open(s.path); err == nil {
		db.Close()
	} else if errors.Is(err, store.ErrForeign) || errors.Is(err, store.ErrDamaged) || errors.Is(err, store.ErrNewer) {
		return err // the real run would be refused
	}
	for i := range s.request.Len() {
		run := s.request.Run(i)
		settings, cases, workers := run.Settings, run.Plan.Len(), s.request.Origin.Workers
		sampled, seconds, err := timeSample(ctx, s.config(i))
		if err != nil {
			return err
		}
		if s.options.json {
			err = ui.PrintJSON(s.out, estimateJSON{true, settings.Family.String(), settings.M, settings.Tol.X, cases, cases, workers, sampled, seconds, settings.Precision.String()})
		} else {
			_, err = fmt.Fprintf(ui.Folded(s.out), "%s (%s)\n  solver     %s\n  time       about %s on %s, estimated from %s\n",
				summary.Plural(cases, "case"), ui.Safe(summary.Cases(store.Run{Settings: settings, RerunOf: run.RerunOf, FileName: s.request.FileName})),
				ui.Safe(summary.Solver(settings)),
				ui.Seconds(seconds), summary.Plural(int64(workers), "worker"), summary.Plural(sampled, "case"))
		}
		if err != nil {
			return unlessReaderLeft(err)
		}
	}
	return nil
}

// longEnough is how long a sample must take to be a basis for an estimate.
const longEnough = 400 * time.Millisecond

// timeSample solves ever larger samples, each to its end because the cheap cases
// come first, and scales the time of the last one up to the whole run.
func timeSample(ctx context.Context, config harness.Config) (sampled int64, seconds float64, err error) {
	cases := config.Plan.Len()
	if cases == 0 {
		return 0, 0, nil
	}
	selection := config.Plan.Selection()
	selection.Shard = family.Shard{} // all shards cost about the same
	for size := int64(4 * config.Workers); ; size *= 3 {
		selection.Sample = min(size, cases)
		if config.Plan, err = family.NewPlan(selection); err != nil {
			return 0, 0, err
		}
		// Until the first report, the time goes to building the table and starting solvers.
		start, first, early := time.Now(), time.Time{}, int64(0)
		config.Sink = func(report *harness.Report) error {
			if first.IsZero() {
				first, early = time.Now(), report.Cases
			}
			return nil
		}
		tally, err := harness.Run(ctx, config)
		if err != nil {
			return 0, 0, err
		}
		if tally.Cases == cases {
			return cases, time.Since(start).Seconds(), nil
		}
		if working := time.Since(first); working >= longEnough {
			perCase := working.Seconds() / float64(max(tally.Cases-early, 1))
			return tally.Cases, first.Sub(start).Seconds() + perCase*float64(cases-early), nil
		}
	}
}
