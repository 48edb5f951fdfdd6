// Package buglist makes the list of bugs of stored runs.
package buglist

import (
	"cmp"
	"context"
	"fmt"
	"slices"
	"time"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/cmd/internal/version"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/bugs"
	"github.com/rootsweep/rootsweep/internal/triage"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/solver/poly"
	"github.com/rootsweep/rootsweep/store"
)

// List is the bugs of some runs.
type List struct {
	*bugs.List
	// Notes say what limits the list.
	Notes []string

	runs map[*bugs.Run]store.Run
}

// Find makes the list. Solver is that of the runs, or nil to go by what is stored. For progress, see [bugs.Sample.Find].
func Find(ctx context.Context, db *store.DB, runs []store.Run, solver harness.Solver, progress func(float64)) (_ *List, err error) {
	l := &List{runs: map[*bugs.Run]store.Run{}}
	var sample bugs.Sample
	for _, run := range runs {
		source, err := add(ctx, &sample, db, run, solver)
		if err != nil {
			return nil, err
		}
		l.runs[source] = run
	}
	if l.List, err = sample.Find(ctx, progress); err != nil {
		return nil, err
	}
	l.Notes = notesOn(runs, solver, len(l.Entries) > 0)
	return l, nil
}

// Plainest returns a sample of a run's failing cases, the easiest to read first. It has some of every combination of kinds.
func Plainest(db *store.DB, run store.Run) ([]bugs.Failed, error) {
	var sample bugs.Sample
	if _, err := add(context.Background(), &sample, db, run, nil); err != nil {
		return nil, err
	}
	return sample.Plainest()
}

func add(ctx context.Context, sample *bugs.Sample, db *store.DB, run store.Run, solver harness.Solver) (*bugs.Run, error) {
	source := &bugs.Run{
		Replay: triage.Replay{Rules: run.Settings.Rules(), Solver: solver}.WithTimeout(cmp.Or(run.Settings.Timeout, harness.DefaultTimeout)),
		Stored: func(id int64, kinds harness.KindSet) ([]harness.Failure, error) {
			return readFailures(db, run, id, kinds)
		},
	}
	if run.Failed == 0 {
		return source, nil
	}
	tally, err := db.Tally(run)
	if err != nil {
		return nil, err
	}
	source.UsualTime, source.LongestTime = timeToReturn(tally, 95), timeToReturn(tally, 100)
	if source.Cases, err = db.Selection(run); err != nil {
		return nil, err
	}
	for c, err := range db.FailedCases(run) {
		if err = cmp.Or(err, ctx.Err()); err != nil {
			return nil, err
		}
		if sample.Add(bugs.Failed{Run: source, ID: c.ID, Kinds: c.Kinds, Known: c.Known}) != nil {
			return nil, fmt.Errorf("%s %w: run %d has results outside its family", db.Path(), store.ErrDamaged, run.ID)
		}
	}
	return source, nil
}

// timeToReturn returns a percentile of the times of the cases that neither hung nor crashed, which are the quicker ones.
func timeToReturn(tally *harness.Tally, percent float64) time.Duration {
	returned := tally.Cases - tally.Count(harness.Timeout) - tally.Count(harness.Crash)
	if returned <= 0 {
		return 0
	}
	return time.Duration(summary.Percentile(tally, percent*(float64(returned)-0.5)/float64(tally.Cases)))
}

// readFailures returns the rows that a case has.
func readFailures(db *store.DB, run store.Run, id int64, kinds harness.KindSet) (all []harness.Failure, _ error) {
	for kind := range kinds.All() {
		f, err := db.Failure(run, id, kind)
		if err != nil || !f.Detailed {
			return all, err
		}
		all = append(all, f.Failure)
	}
	return all, nil
}

func notesOn(runs []store.Run, solver harness.Solver, hasEntries bool) (notes []string) {
	if len(summary.NotBegun(runs)) > 0 && len(runs) > 1 || slices.ContainsFunc(runs, func(run store.Run) bool { return !run.Complete }) {
		notes = append(notes, "The sweep is incomplete, so there may be more.")
	}
	for _, run := range runs {
		if run.Complete && run.Failed == 0 && !summary.Passed(run) {
			notes = append(notes, fmt.Sprintf("Run %d has no failing case, but does not pass: %s.", run.ID, summary.Verdict(run)))
		}
	}
	if !hasEntries {
		return notes
	}
	first := runs[0]
	switch hash := first.Origin.SolverHash; {
	case solver == nil && first.Settings.External:
		notes = append(notes, fmt.Sprintf("These are the failures as they were stored. With %s, the examples would be shrunk, "+
			"and failures that look alike but need different things would be told apart.", Placeholder(first.Settings)))
	case solver != nil && hash != "" && hash != version.Of(solver).Hash():
		notes = append(notes, fmt.Sprintf("Run %d tested another solver, or another version of it: %s.", first.ID, ui.Safe(summary.Version(first))))
	}
	return notes
}

// Placeholder returns the flag that names a run's solver, for a reader to fill in: a stored command is never offered to a shell.
func Placeholder(s store.Settings) string {
	switch {
	case s.Library:
		return "--solver-lib PATH"
	case s.External:
		return "--solver-cmd CMD"
	}
	return ""
}

// RunOf returns the run that an entry's example is from.
func (l *List) RunOf(e *bugs.Entry) store.Run { return l.runs[e.From.Run] }

// ReplayOf returns an entry's replay as a user is to repeat it. A solver that was not named is a [Placeholder].
func (l *List) ReplayOf(e *bugs.Entry) triage.Replay {
	replay := e.Replay
	switch s := l.RunOf(e).Settings; {
	case replay.Solver != nil && s.External:
		return replay
	case s.Library:
		replay.Solver = harness.Library{Path: "PATH"}
	case s.External:
		replay.Solver = harness.Command{Line: "CMD"}
	default: // even if it had to be run in a process of its own
		replay.Solver = Builtin(s)
	}
	return replay.WithTimeout(replay.Timeout)
}

// Command returns the shell command that replays an entry's example.
func (l *List) Command(e *bugs.Entry) string { return l.ReplayOf(e).BriefCommandLine() }

// Builtin returns the built-in solver as a run has used it.
func Builtin(s store.Settings) harness.Builtin {
	method, _ := poly.ParseMethod(s.Solver) // a later release's evaluator is replayed with the default
	return harness.Builtin{Method: method, GrowTolW: s.GrowTolW}
}
