package report

import (
	"fmt"
	"slices"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/store"
)

// familyRow is one run in the table of a list.
type familyRow struct {
	Run      store.Run
	Kinds    []kindCount
	Accuracy *summary.Accuracy // nil if no answer had a point
	Cost     summary.Cost
	Linked   bool // the page shows the run in full
}

func (p *Page) readFamilies(db *store.DB) error {
	list, err := db.RunsOfList(p.Run)
	if err != nil {
		return err
	}
	p.NotBegun = summary.NotBegun(list)
	for _, run := range list {
		tally, err := db.Tally(run)
		if err != nil {
			return err
		}
		row := familyRow{Run: run, Accuracy: summary.AccuracyOf(tally.Accuracy), Cost: summary.TotalCost(tally.Timings)}
		row.Linked = run.Settings.Tol == p.Run.Settings.Tol || !summary.Passed(run)
		for kind := range harness.NumKinds {
			if n := tally.Count(kind); n > 0 {
				row.Kinds = append(row.Kinds, kindCount{Kind: kind, Cases: n, Allowed: run.Settings.Allow.Has(kind)})
			}
		}
		if p.Families = append(p.Families, row); row.Linked {
			r, err := readRun(db, run)
			if err != nil {
				return err
			}
			r.Anchor = sectionOf(run) + "-"
			p.Runs = append(p.Runs, r)
		}
	}
	return nil
}

// sectionOf returns the id of the part of the page that shows one run of a list.
func sectionOf(run store.Run) string {
	if run.TolList != "" {
		return fmt.Sprintf("%v-%d", run.Settings.Family, run.ID)
	}
	return run.Settings.Family.String()
}

// HasAccuracy reports whether any family has a backward error to show.
func (p *Page) HasAccuracy() bool {
	return slices.ContainsFunc(p.Families, func(row familyRow) bool { return row.Accuracy != nil })
}
