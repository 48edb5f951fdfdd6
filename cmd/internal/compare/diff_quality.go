package compare

import (
	"cmp"
	"slices"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
)

// QualityChange is a quality count that both runs have.
type QualityChange struct {
	Name string
	A, B float64
	// Judged is true if less is better, and if a rise can only be the solver's doing.
	Judged bool

	measure   string  // the name of its rankings
	allowance float64 // the growth that a few cases can explain
}

// fewCases may get worse with any change to a solver.
const fewCases = 5

// Lost reports whether the count has grown by over percent, and by more than a few cases can explain.
func (c QualityChange) Lost(percent float64) bool {
	return c.Judged && (c.B-c.A)*100 > percent*c.A && c.B-c.A > c.allowance
}

// InDoubt names the counts that have not been lost only because the cases that were mended may explain their growth.
func (d *Diff) InDoubt(percent float64) (names []string) {
	for _, c := range d.Quality {
		excused := !c.Lost(percent)
		c.allowance *= fewCases / float64(fewCases+d.mended)
		if excused && c.Lost(percent) {
			names = append(names, c.Name)
		}
	}
	return names
}

// QualityObstacle says why no quality count can be judged, or is empty.
func (d *Diff) QualityObstacle() string {
	a, b := d.A.Settings, d.B.Settings
	switch {
	case !d.SameCases:
		return "the runs did different cases"
	case a.Tol != b.Tol || a.GrowTolW != b.GrowTolW || a.Ulps != b.Ulps || a.WithinTol != b.WithinTol:
		return "the runs have different tolerances"
	case d.B.Skipped-d.NewlySkipped.Count < d.A.Skipped:
		return "B answers cases that A skipped"
	case summary.Counts(d.A, "points") != summary.Counts(d.B, "points"), !d.A.OldCounts && !d.B.OldCounts && d.A.Forms != d.B.Forms:
		return "the answers have different forms"
	}
	return ""
}

// compareQuality needs the cases to have been sorted.
func (d *Diff) compareQuality() (changes []QualityChange) {
	judged := d.QualityObstacle() == ""
	show := func(name string, a, b int64) {
		changes = append(changes, QualityChange{Name: name, A: float64(a), B: float64(b)})
	}
	judge := func(name string, a, b int64) {
		changes = append(changes, QualityChange{name, float64(a), float64(b), judged, name, d.allowance(name, 1)})
	}
	a, b, haveAll := d.A.Quality, d.B.Quality, !d.A.OldCounts && !d.B.OldCounts
	show("roots", a.Roots, b.Roots)
	show("enclosures", a.Enclosures, b.Enclosures)
	judge("spurious", a.Spurious, b.Spurious)
	judge("merged", a.Merged, b.Merged)
	judge("wide_simple", a.WideSimple, b.WideSimple)
	if haveAll && a.Enclosures+b.Enclosures > 0 {
		judge("unproved", a.Unproved, b.Unproved)
		judge("unproved_simple", a.UnprovedSimple, b.UnprovedSimple)
		show("not_narrow", a.NotNarrow, b.NotNarrow)
	}
	if summary.Counts(d.A, "points") || summary.Counts(d.B, "points") {
		show("points", a.Points, b.Points)
		judge("dropped", a.Dropped, b.Dropped)
		if haveAll {
			judge("shortfall", a.Shortfall, b.Shortfall)
			show("dropped_ends", a.DroppedEnds, b.DroppedEnds)
			show("dropped_multiple", a.DroppedMultiple, b.DroppedMultiple)
		}
	}
	widthAllowance := d.allowance("width", d.B.MeanWidth()) / float64(d.B.Done)
	return append(changes, QualityChange{MeanWidth, d.A.MeanWidth(), d.B.MeanWidth(), judged, "width", widthAllowance})
}

// MeanWidth names the one QualityChange that is per case.
const MeanWidth = "mean_width"

// allowance returns what a few cases can add to a total, each as much as any that B has ranked, or at
// least least. A case that has been mended may add as much, since a failure may have had no answer to count.
func (d *Diff) allowance(measure string, least float64) float64 {
	for _, c := range rankedCases(d.TallyB, measure) {
		least = max(least, c.Value)
	}
	return float64(fewCases+d.mended) * least
}

// rankedCases returns the cases of both rankings by a measure, the drawn ones first. They are the more typical.
func rankedCases(t *harness.Tally, measure string) []harness.MeasuredCase {
	return slices.Concat(t.Ranking(measure, true).Cases, t.Ranking(measure, false).Cases)
}

// Example is a case with its value in B by some measure.
type Example struct {
	harness.MeasuredCase
	// Grew says that its value is proved to have been lower in A. Before is that value, if it is known.
	Grew   bool
	Before *float64
}

// QualityExamples returns cases that show the growth of a count.
func (d *Diff) QualityExamples(c QualityChange) []Example { return d.examples(c.measure, nil) }

// WorkExamples returns cases that show the growth of the evaluations.
func (d *Diff) WorkExamples() []Example {
	// A small group may have no case in the rankings, but it has its hardest.
	var hardest []Example
	growth := map[int64]float64{}
	for _, b := range d.TallyB.Timings {
		i := slices.IndexFunc(d.TallyA.Timings, func(a harness.Timing) bool { return a.Degree == b.Degree && a.MaxMultiplicity == b.MaxMultiplicity })
		if i < 0 || d.A.OldCounts || b.MaxEvaluations <= d.TallyA.Timings[i].MaxEvaluations {
			continue
		}
		a := d.TallyA.Timings[i]
		growth[b.HardestID] = float64(b.Evaluations) / float64(max(a.Evaluations, 1))
		hardest = append(hardest, Example{MeasuredCase: harness.MeasuredCase{ID: b.HardestID, Value: float64(b.MaxEvaluations)}, Grew: true})
	}
	slices.SortStableFunc(hardest, func(a, b Example) int { return cmp.Compare(growth[b.ID], growth[a.ID]) })
	return d.examples("evaluations", hardest)
}

// examples returns the ranked cases that are proved to have grown, and then further ones.
// If there are none, as beside a run of an older format, it returns those that stand out in B.
func (d *Diff) examples(measure string, further []Example) []Example {
	drawn, largest, known := d.TallyA.Ranking(measure, true), d.TallyA.Ranking(measure, false), rankedCases(d.TallyA, measure)
	var grown, unproved []Example
	for _, c := range rankedCases(d.TallyB, measure) {
		e := Example{MeasuredCase: c}
		// Only some measures have a ranking of the largest, so an empty one proves nothing.
		e.Grew = !d.A.OldCounts && d.isInDegreesOfA(c.ID) && (drawn.IsBelow(c) || len(largest.Cases) > 0 && largest.IsBelow(c))
		if i := slices.IndexFunc(known, func(a harness.MeasuredCase) bool { return a.ID == c.ID }); i >= 0 {
			e.Before = &known[i].Value
		} else if e.Grew && len(drawn.Cases) < harness.MaxSlowest {
			e.Before = new(0.0)
		}
		if e.Grew {
			grown = append(grown, e)
		} else if e.Before == nil {
			unproved = append(unproved, e)
		}
	}
	if grown = append(grown, further...); len(grown) == 0 {
		grown = unproved
	}
	seen := map[int64]bool{}
	return slices.DeleteFunc(grown, func(e Example) bool {
		again := seen[e.ID]
		seen[e.ID] = true
		return again
	})
}

func (d *Diff) isInDegreesOfA(id int64) bool {
	degree, err := d.Cases.DegreeOf(id)
	return err == nil && d.A.Settings.MinDegree <= degree && degree <= d.A.Settings.MaxDegree
}
