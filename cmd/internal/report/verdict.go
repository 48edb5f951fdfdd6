package report

import (
	"fmt"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// Verdict is the first thing on the page.
type Verdict struct{ Class, Word, Headline string }

// verdictOn never calls a run a pass if it is unfinished, or if the solver skipped every case.
func verdictOn(run store.Run) Verdict {
	cases := summary.Plural(run.Done-run.Skipped, "case")
	if run.Skipped > 0 {
		cases = summary.Plural(run.Done-run.Skipped, "answered case")
	}
	failure := "failure"
	if run.Known > 0 {
		failure = "new failure"
	}
	switch {
	case summary.NewlyFailed(run) > 0 && run.Known > 0:
		return Verdict{"fail", "Failed", fmt.Sprintf("%s of %s failed, %s of them newly", ui.Count(run.Failed), cases, ui.Count(summary.NewlyFailed(run)))}
	case summary.NewlyFailed(run) > 0:
		return Verdict{"fail", "Failed", fmt.Sprintf("%s of %s failed", ui.Count(run.Failed), cases)}
	case !run.Complete:
		return Verdict{"open", "Incomplete", fmt.Sprintf("No %s so far, in %s", failure, cases)}
	case summary.AllSkipped(run):
		return Verdict{"open", "Untested", "The solver skipped every case"}
	case summary.TooManySkipped(run):
		return Verdict{"fail", "Failed", "T" + strings.TrimPrefix(summary.WhyNotPassed(run), "t")}
	default:
		return Verdict{"pass", "Passed", fmt.Sprintf("No %s in %s", failure, cases)}
	}
}

// Total returns the counts of all the page's runs as if they were one.
func (p *Page) Total() store.Run {
	if len(p.Families) == 0 {
		return p.Run
	}
	total := store.Run{Complete: len(p.NotBegun) == 0}
	for _, row := range p.Families {
		total.Complete = total.Complete && row.Run.Complete
		total.Total += row.Run.Total
		total.Done += row.Run.Done
		total.Failed += row.Run.Failed
		total.Known += row.Run.Known
		total.Skipped += row.Run.Skipped
	}
	return total
}

// Verdict is that on the run. A list passes only if each of its runs does.
func (p *Page) Verdict() Verdict {
	verdict := verdictOn(p.Total())
	for _, row := range p.Families {
		if own := verdictOn(row.Run); verdict.Class == "pass" && own.Class != "pass" {
			own.Headline += " " + summary.Place(row.Run)
			return own
		}
	}
	return verdict
}
