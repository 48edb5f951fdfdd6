package summary

import (
	"fmt"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// Outcome is all that a summary shows of a run.
type Outcome struct {
	Run   store.Run
	Tally *harness.Tally
	// Plan has the run's cases. It may be nil if the run is complete.
	Plan *family.Plan
	// List has the runs of the run's list, if the verdict on that is to be given too.
	List []store.Run
	// Repeated says that the command which shows it found the run finished, and solved nothing.
	Repeated bool
}

// Read returns the outcomes of stored runs.
func Read(db *store.DB, runs ...store.Run) (outcomes []Outcome, err error) {
	lists := map[int64][]store.Run{}
	for _, run := range runs {
		if InList(run) && lists[run.FirstRun] == nil {
			if lists[run.FirstRun], err = db.RunsOfList(run); err != nil {
				return nil, err
			}
		}
		o := Outcome{Run: run, List: lists[run.FirstRun]}
		if o.Tally, err = db.Tally(run); err != nil {
			return nil, err
		}
		if o.Plan, err = planIfUnfinished(db, run); err != nil {
			return nil, err
		}
		outcomes = append(outcomes, o)
	}
	return outcomes, nil
}

func planIfUnfinished(db *store.DB, run store.Run) (*family.Plan, error) {
	if run.Complete {
		return nil, nil
	}
	cases, err := db.Selection(run)
	if err != nil {
		return nil, err
	}
	return family.NewPlan(cases)
}

// DegreeProgress is how far an unfinished run has got with one degree.
type DegreeProgress struct {
	Degree int   `json:"degree"`
	Done   int64 `json:"cases"`
	Total  int64 `json:"cases_total"`
}

// progress has an item for each degree that has cases, or none if the run is complete.
func (o Outcome) progress() (degrees []DegreeProgress) {
	if o.Run.Complete {
		return nil
	}
	done := map[int]int64{}
	for _, t := range o.Tally.Timings {
		done[t.Degree] += t.Cases
	}
	for degree, total := range o.Plan.CasesByDegree() {
		if total > 0 {
			degrees = append(degrees, DegreeProgress{degree, done[degree], total})
		}
	}
	return degrees
}

// Progress says how much of each degree an unfinished run has done, as in
// "degrees 1 to 3: all; 4: 10 of 1,200; 5 to 9: none". It is empty for a complete run.
func (o Outcome) Progress() string {
	share := func(d DegreeProgress) string {
		switch d.Done {
		case 0:
			return "none"
		case d.Total:
			return "all"
		}
		return ui.Count(d.Done) + " of " + ui.Count(d.Total)
	}
	var parts []string
	for degrees := o.progress(); len(degrees) > 0; {
		n, name := 1, fmt.Sprint(degrees[0].Degree)
		for ; n < len(degrees) && share(degrees[n]) == share(degrees[0]); n++ {
			name = fmt.Sprintf("%d to %d", degrees[0].Degree, degrees[n].Degree)
		}
		parts, degrees = append(parts, name+": "+share(degrees[0])), degrees[n:]
	}
	if parts == nil {
		return ""
	}
	return "degree " + strings.Join(parts, "; ")
}

// Age says how much of a run is older than the command that last worked on it, or is empty if
// nothing is. No hash of a solver sees all that it depends on, so a reader must be able to tell.
func (o Outcome) Age() string {
	const layout = "2006-01-02 15:04 UTC"
	switch run := o.Run; {
	case o.Repeated:
		return fmt.Sprintf("nothing was solved now: this outcome is repeated from %s", run.Updated.UTC().Format(layout))
	case run.Resumed > 0:
		return fmt.Sprintf("%s of the %s done were solved before the run was resumed, from %s on",
			ui.Count(run.Resumed), Plural(run.Done, "case"), run.Started.UTC().Format(layout))
	}
	return ""
}

// Version names the version of a run's solver in a few characters. That of the built-in one is the build's.
func Version(run store.Run) string {
	o := run.Origin
	switch hash := fmt.Sprintf("%.8s", o.SolverHash); {
	case !run.Settings.External && strings.HasPrefix(o.Commit, o.Build):
		return fmt.Sprintf("%.12s", o.Build)
	case !run.Settings.External && o.Commit != "":
		return fmt.Sprintf("%.12s+%.8s", o.Commit, strings.TrimPrefix(o.Build, "sha256:"))
	case !run.Settings.External:
		return fmt.Sprintf("%.15s", o.Build)
	case o.SolverVersion != "" && hash != "":
		return fmt.Sprintf("%s (%s)", o.SolverVersion, hash)
	case o.SolverVersion+hash != "":
		return o.SolverVersion + hash
	}
	return "unknown"
}
