package main

import (
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/compare"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/runname"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// acceptedMark, in the label of a run that passed, makes it a good one whatever it has lost.
const acceptedMark = "accepted"

// lastGood returns the last of A's runs up to and including a that is good: it has passed, and is either
// the first to do so, or accepted, or no regression from the good one before. If none is, it returns a.
//
// Compared only with its predecessor, a loss would be the standard after one red run, and
// would not show at all after a run with many failures.
func (o *diffOptions) lastGood(a compare.Side) (store.Run, error) {
	runs, err := a.DB.Runs()
	if err != nil {
		return a.Run, err
	}
	var candidates []store.Run
	for _, run := range runs {
		if run.ID > a.Run.ID || run.Settings != a.Run.Settings || !summary.Passed(run) {
			continue
		}
		if strings.Contains(run.Label, acceptedMark) {
			candidates = nil
		}
		candidates = append(candidates, run)
	}
	if len(candidates) == 0 || candidates[0].Done == 0 {
		return a.Run, nil
	}
	good := candidates[0]
	for _, run := range candidates[1:] {
		d, err := o.compare(compare.Side{DB: a.DB, Run: good}, compare.Side{DB: a.DB, Run: run})
		if err != nil {
			return good, err
		}
		if !d.regressed() {
			good = run
		}
	}
	return good, nil
}

// hides says how B keeps a loss from being seen, or is empty. Only beside a good run is that a regression.
func (d shownDiff) hides() string {
	switch {
	case !d.againstGood:
	case d.NewlySkipped.Count > 0:
		return "B skips " + summary.Plural(d.NewlySkipped.Count, "case") + " that A answered"
	case d.Work.Total.A.Evaluations > 0 && d.Work.Total.B.Evaluations == 0:
		return "B no longer counts its evaluations"
	}
	return ""
}

func (o *diffOptions) checkGood(runs *pairing) error {
	if o.good && runs.names[0].Run != runname.Previous {
		return ui.Usagef("--good chooses among the earlier runs, so A must be previous or PATH:previous")
	}
	return nil
}
