package main

import (
	"cmp"
	"fmt"

	"github.com/rootsweep/rootsweep/cmd/internal/cli"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/cmd/internal/version"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/store"
)

// storedCase is what a run says of one case.
type storedCase struct {
	run           store.Run
	done, skipped bool
	kinds         harness.KindSet
}

func readStoredCase(db *store.DB, run store.Run, id int64) (c storedCase, err error) {
	c.run = run
	if c.kinds, err = storedKinds(db, run, id); err != nil {
		return c, err
	}
	for skipped, err := range db.SkippedCases(run) {
		if err != nil {
			return c, err
		}
		if skipped >= id {
			c.skipped = skipped == id
			break
		}
	}
	coverage, err := db.Coverage(run)
	c.done = err == nil && id >= 0 && coverage.Contains(id)
	return c, err
}

func storedKinds(db *store.DB, run store.Run, id int64) (harness.KindSet, error) {
	for c, err := range db.FailedCases(run) {
		if err != nil || c.ID > id {
			return 0, err
		}
		if c.ID == id {
			return c.Kinds, nil
		}
	}
	return 0, nil
}

// storedRecord sets a replay beside the run that it started from.
type storedRecord struct {
	Run         int64    `json:"run"`
	Done        bool     `json:"done"`
	Skipped     bool     `json:"skipped"`
	Kinds       []string `json:"kinds"`
	SameVerdict bool     `json:"same_verdict"`
	SameBuild   bool     `json:"same_build"` // of rootsweep, and of an external solver

	notes []string // what differs, for people
}

func (c *storedCase) compare(replay triage.Replay, outcome harness.Outcome) *storedRecord {
	r := &storedRecord{Run: c.run.ID, Done: c.done, Skipped: c.skipped, Kinds: triage.KindNames(c.kinds), SameBuild: true}
	note := func(format string, args ...any) {
		r.notes = append(r.notes, fmt.Sprintf("Run %d ", c.run.ID)+fmt.Sprintf(format, args...))
	}
	switch {
	case !c.done:
		note("did not do this case.")
	case c.skipped && !outcome.Skipped:
		note("stored another verdict: skipped.")
	case c.kinds != outcome.Kinds || c.skipped != outcome.Skipped:
		note("stored another verdict: %s.", cmp.Or(c.kinds.String(), "pass"))
	default:
		r.SameVerdict = true
	}
	origin := c.run.Origin
	if !cli.ThisBuild().IsThatOfSweep(origin.Build) {
		r.SameBuild = false
		note("was made by another build of rootsweep, %.19s.", origin.Build)
	}
	if hash := version.Of(replay.Solver).Hash(); origin.SolverHash != "" && hash != origin.SolverHash {
		r.SameBuild = false
		note("tested another solver, or another version of it: %s.", summary.Version(c.run))
	}
	return r
}
