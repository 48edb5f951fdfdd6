package summary

import (
	"fmt"

	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// NewlyFailed returns how many cases fail in a way that the run's baseline does not
// know. Without a baseline, that is all that failed.
func NewlyFailed(run store.Run) int64 { return run.Failed - run.Known }

// AllSkipped reports whether a run is complete and yet has tested nothing.
func AllSkipped(run store.Run) bool { return run.Complete && run.Done > 0 && run.Skipped == run.Done }

// Passed reports whether a run deserves the exit status 0.
func Passed(run store.Run) bool { return run.Complete && NewlyFailed(run) == 0 && !AllSkipped(run) }

// Verdict says in a phrase how a run went.
func Verdict(run store.Run) string {
	done, failed, rest := ui.Count(run.Done), ui.Count(run.Failed), ""
	if run.Baseline != "" {
		rest = fmt.Sprintf(" (%s known, %s new)", ui.Count(run.Known), ui.Count(NewlyFailed(run)))
	}
	if run.Skipped > 0 {
		rest += fmt.Sprintf(", %s skipped", ui.Count(run.Skipped))
	}
	switch {
	case !run.Complete:
		return fmt.Sprintf("INCOMPLETE, %s of %s cases done, %s failed%s", done, ui.Count(run.Total), failed, rest)
	case AllSkipped(run):
		return fmt.Sprintf("NOT TESTED, the solver skipped every one of %s", Plural(run.Done, "case"))
	case !Passed(run):
		return fmt.Sprintf("FAILED, %s of %s cases%s", failed, done, rest)
	case run.Total == 0:
		return "complete, with no cases to do"
	default:
		return fmt.Sprintf("PASSED, %s, %s failed%s", Plural(run.Done, "case"), failed, rest)
	}
}
