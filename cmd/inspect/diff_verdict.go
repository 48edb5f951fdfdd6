package main

import (
	"fmt"
	"strings"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/internal/ui"
)

// verdict returns the lines that close a comparison.
func (d shownDiff) verdict() []string {
	var lines []string
	switch {
	case !d.Work.Exact:
		lines = append(lines, "Work is not judged: the runs did different cases.")
	case !d.Work.Judged():
		lines = append(lines, "Work is not judged: a solver did not count its evaluations.")
	case len(d.slower) > 0:
		lines = append(lines, fmt.Sprintf("REGRESSION: evaluations grew by over %v%% for %s.", d.threshold, listGroups(d.slower)))
	}
	if obstacle := d.QualityObstacle(); obstacle != "" {
		lines = append(lines, "Quality is not judged: "+obstacle+".")
	}
	if names := d.InDoubt(d.threshold); len(names) > 0 {
		lines = append(lines, fmt.Sprintf("Not judged: %s grew, but the cases that A failed may explain that. Compare B with a run that passed, as --good does.", strings.Join(names, ", ")))
	}
	if len(d.lessSharp) > 0 {
		lines = append(lines, fmt.Sprintf("REGRESSION: quality was lost, since %s grew by over %v%%.", strings.Join(d.lessSharp, ", "), d.threshold))
	}
	switch {
	case len(d.lessAccurate) > 0:
		lines = append(lines, fmt.Sprintf("REGRESSION: accuracy was lost, by over a factor of %v, for %s.", d.accuracyFactor, listGroups(d.lessAccurate)))
	case len(d.Accuracy) > 0 && !d.Accuracy.Judged():
		lines = append(lines, "Accuracy is not judged: the runs did different cases.")
	}
	switch {
	case !d.stoppedAnswering():
	case summary.AllSkipped(d.B):
		lines = append(lines, "REGRESSION: B skipped every case.")
	default:
		lines = append(lines, "REGRESSION: B skipped more cases than its --max-skipped allows.")
	}
	if hides := d.hides(); hides != "" {
		lines = append(lines, "REGRESSION: "+hides+".")
	}
	if d.sameAnswers() {
		lines = append(lines, "The digests are equal: every answer is the same.")
	}
	counts := fmt.Sprintf("%s newly failing, %s newly fixed, %s still failing",
		ui.Count(d.NewlyFailing.Count), ui.Count(d.NewlyFixed.Count), ui.Count(d.StillFailing.Count))
	if d.OnlyB.Count > 0 {
		counts += fmt.Sprintf(", %s failing that A did not do", ui.Count(d.OnlyB.Count))
	}
	if d.NewlySkipped.Count > 0 {
		counts += fmt.Sprintf(", %s newly skipped", ui.Count(d.NewlySkipped.Count))
	}
	switch {
	case d.hasNewFailures():
		return append(lines, "REGRESSION: "+counts+".")
	case d.regressed(): // the last line must not read as a pass
		return append(lines, "REGRESSION, as above, though there are no new failures: "+counts+".")
	case d.SameCases:
		return append(lines, "No new failures: "+counts+".")
	default:
		return append(lines, "No new failures in the cases that B did: "+counts+".")
	}
}

func listGroups(names []string) string {
	const most = 4
	text := strings.Join(names[:min(len(names), most)], ", ")
	if len(names) > most {
		text += fmt.Sprintf(" and %d more groups", len(names)-most)
	}
	return text
}

func (d shownDiff) sameAnswers() bool { return d.SameCases && d.A.Digest == d.B.Digest }
