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

// TooManySkipped reports whether a complete run fails for its skips: they are all its cases, or more than --max-skipped allows.
func TooManySkipped(run store.Run) bool {
	return AllSkipped(run) || run.Complete && run.MaxSkipped != nil && skippedPercent(run) > *run.MaxSkipped
}

// skippedPercent rounds just once, so a share that is exactly the limit as it was typed comes out equal to it.
func skippedPercent(run store.Run) float64 {
	return float64(100*run.Skipped) / float64(max(run.Done, 1))
}

// Passed reports whether a run deserves the exit status 0.
func Passed(run store.Run) bool { return run.Complete && NewlyFailed(run) == 0 && !TooManySkipped(run) }

// WhyNotPassed gives the gravest reason, as a clause such as "3 of 80 cases failed". It is empty for a run that has passed.
func WhyNotPassed(run store.Run) string {
	switch {
	case NewlyFailed(run) > 0 && run.Baseline != "":
		return fmt.Sprintf("%s of %s failed in a new way", ui.Count(NewlyFailed(run)), Plural(run.Done, "case"))
	case NewlyFailed(run) > 0:
		return fmt.Sprintf("%s of %s failed", ui.Count(run.Failed), Plural(run.Done, "case"))
	case !run.Complete:
		return fmt.Sprintf("it is incomplete, with %s of %s done", ui.Count(run.Done), Plural(run.Total, "case"))
	case AllSkipped(run):
		return "the solver skipped every case"
	case TooManySkipped(run):
		return fmt.Sprintf("the solver skipped %s of %s, %s", ui.Count(run.Skipped), Plural(run.Done, "case"), overLimit(run))
	}
	return ""
}

func overLimit(run store.Run) string {
	return fmt.Sprintf("more than the %v%% that --max-skipped allows", *run.MaxSkipped)
}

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
	case TooManySkipped(run):
		return fmt.Sprintf("FAILED, %s of %s cases%s, %s", failed, done, rest, overLimit(run))
	case !Passed(run):
		return fmt.Sprintf("FAILED, %s of %s cases%s", failed, done, rest)
	case run.Total == 0:
		return "complete, with no cases to do"
	default:
		return fmt.Sprintf("PASSED, %s, %s failed%s", Plural(run.Done, "case"), failed, rest)
	}
}
