package main

import (
	"fmt"
	"io"
	"slices"
	"strings"
	"text/tabwriter"

	"github.com/rootsweep/rootsweep/cmd/internal/compare"
	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/ui"
	"github.com/rootsweep/rootsweep/store"
)

// printText prints the comparison for people, with the verdict last, next to the prompt.
func (d shownDiff) printText(out io.Writer) {
	for i, run := range []store.Run{d.A, d.B} {
		ui.Printf(out, "%c  %s:%d  %s, %s cases, %s failed", "AB"[i], ui.Safe(d.paths[i]), run.ID,
			ui.Safe(run.Settings.Solver), ui.Count(run.Done), ui.Count(run.Failed))
		if run.Skipped > 0 {
			ui.Printf(out, ", %s skipped", ui.Count(run.Skipped))
		}
		if !run.Settings.Family.TakesM() || run.FamilyList != "" || run.Settings.Precision != family.Float64 {
			ui.Printf(out, "; %s", ui.Safe(summary.Family(run)))
		}
		ui.Printf(out, "; version %s", ui.Safe(summary.Version(run)))
		if run.Label != "" {
			ui.Printf(out, "  (%s)", ui.Safe(run.Label))
		}
		ui.Printf(out, "\n")
	}
	if len(d.Caveats) > 0 {
		ui.Printf(out, "\nThe runs are not comparable like for like:\n")
		for _, caveat := range d.Caveats {
			ui.Printf(out, "  %s\n", ui.Safe(caveat))
		}
	}
	d.printCases(out, "Newly failing", d.NewlyFailing, "pass", "")
	d.printCases(out, "Failing in B, not done in A", d.OnlyB, "not done", "")
	d.printCases(out, "Newly fixed", d.NewlyFixed, "", "pass")
	d.printCases(out, "Newly skipped", d.NewlySkipped, "pass", "skipped")
	d.printCases(out, "Still failing", compare.CaseList{Count: d.StillFailing.Count}, "", "")
	d.printCases(out, "Failing in A, not done in B", compare.CaseList{Count: d.OnlyA.Count}, "", "")
	d.printHistory(out)
	for _, g := range d.growths {
		d.printExamples(out, g)
	}

	d.printCounts(out)
	d.printAccuracy(out)
	printCostChanges(out, "degree", d.Work.ByDegree, d.Work.Total)
	printCostChanges(out, "multiplicity", d.Work.ByMultiplicity, d.Work.Total)
	d.printBrackets(out)
	ui.Printf(out, "\n%s\n", strings.Join(d.verdict(), "\n"))
}

// namedCounts is a count in both runs.
type namedCounts struct {
	name string
	a, b int64
}

func (d shownDiff) kindCounts() []namedCounts {
	var counts []namedCounts
	for kind := range harness.NumKinds {
		if a, b := d.TallyA.Count(kind), d.TallyB.Count(kind); a+b > 0 {
			counts = append(counts, namedCounts{kind.String(), a, b})
		}
	}
	return counts
}

func (d shownDiff) printCounts(out io.Writer) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	ui.Printf(table, "\n\tA\tB\tchange per case\t\n")
	row := func(name string, a, b float64, change string) {
		ui.Printf(table, "%s\t%s\t%s\t%s\t", name, formatMeasured(a), formatMeasured(b), change)
		if slices.Contains(d.lessSharp, name) {
			ui.Printf(table, "  worse")
		}
		ui.Printf(table, "\n")
	}
	perCase := func(a, b float64) string { return percentChange(a/float64(d.A.Done), b/float64(d.B.Done)) }
	for _, c := range d.kindCounts() {
		row(c.name, float64(c.a), float64(c.b), perCase(float64(c.a), float64(c.b)))
	}
	for _, c := range d.Quality {
		switch {
		case !summary.Counts(d.A, c.Name) && !summary.Counts(d.B, c.Name):
		case c.Name == compare.MeanWidth:
			row(c.Name, c.A, c.B, percentChange(c.A, c.B))
		default:
			row(c.Name, c.A, c.B, perCase(c.A, c.B))
		}
	}
	_ = table.Flush()
}

func (d shownDiff) printAccuracy(out io.Writer) {
	if len(d.Accuracy) == 0 {
		return
	}
	ui.Printf(out, "\nBackward error in ulps:\n")
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	ui.Printf(table, "%12s\tcases in B\tmedian A\tB\t99%% A\tB\tworst A\tB\t\n", "degree")
	for _, c := range d.Accuracy {
		degree := "all"
		if c.Degree != 0 {
			degree = fmt.Sprint(c.Degree)
		}
		ui.Printf(table, "%s\t%s\t", degree, ui.Count(c.B.Cases))
		for _, ulps := range []float64{c.A.Median, c.B.Median, c.A.P99, c.B.P99, c.A.Max, c.B.Max} {
			ui.Printf(table, "%s\t", summary.Ulps(ulps))
		}
		if c.Lost(d.accuracyFactor) {
			ui.Printf(table, "  worse")
		}
		ui.Printf(table, "\n")
	}
	_ = table.Flush()
}

func printCostChanges(out io.Writer, name string, changes []compare.CostChange, total compare.CostChange) {
	table := tabwriter.NewWriter(out, 0, 0, 2, ' ', tabwriter.AlignRight)
	ui.Printf(table, "\n%12s\tcases in B\tevaluations A\tB\tchange\ttime A\tB\tchange\t\n", name)
	row := func(key string, a, b summary.Cost) {
		if a.Cases == 0 || b.Cases == 0 {
			return
		}
		evaluations := "-\t-\t-"
		if a.Evaluations > 0 && b.Evaluations > 0 {
			evaluations = fmt.Sprintf("%.1f\t%.1f\t%s", a.MeanEvaluations(), b.MeanEvaluations(), percentChange(a.MeanEvaluations(), b.MeanEvaluations()))
		}
		ui.Printf(table, "%s\t%s\t%s\t%s\t%s\t%s\t\n", key, ui.Count(b.Cases), evaluations,
			ui.Seconds(a.MeanSeconds()), ui.Seconds(b.MeanSeconds()), percentChange(a.MeanSeconds(), b.MeanSeconds()))
	}
	for _, c := range changes {
		row(fmt.Sprint(c.Key), c.A, c.B)
	}
	row("all", total.A, total.B)
	_ = table.Flush()
}

func percentChange(a, b float64) string {
	switch {
	case a == b:
		return "same"
	case a == 0:
		return "new"
	case b >= 10*a:
		return fmt.Sprintf("×%.0f", b/a)
	default:
		return fmt.Sprintf("%+.1f%%", 100*(b-a)/a)
	}
}

func (d shownDiff) printBrackets(out io.Writer) {
	if a, b := d.Work.BracketsA, d.Work.BracketsB; a != nil {
		ui.Printf(out, "\nEvaluations for each of bisection's: %.2f in A and %.2f in B; at worst %.2f in A and %.2f in B, in case %d.\n",
			a.Ratio(), b.Ratio(), a.WorstRatio, b.WorstRatio, b.WorstID)
	}
}
