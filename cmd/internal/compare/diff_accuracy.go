package compare

import (
	"fmt"
	"slices"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
)

// Accuracy compares backward errors: of each degree at which both runs gave points,
// and last of all those together. It is empty if there is no such degree.
type Accuracy []AccuracyChange

// AccuracyChange is the backward errors of one degree, or of all for 0, in both runs.
type AccuracyChange struct {
	Degree int
	A, B   summary.Accuracy
	// Judged is true if both runs answered the same cases, so that a change can only be the solver's.
	Judged bool
}

// compareAccuracy is told, for each degree that the runs share, whether they answered the same cases.
func compareAccuracy(a, b *harness.Tally, answeredAlike map[int]bool) (changes Accuracy) {
	inA, inB := summary.AccuracyOf(sharedRows(a, b)), summary.AccuracyOf(sharedRows(b, a))
	if inA == nil {
		return nil
	}
	all := AccuracyChange{A: *inA, B: *inB, Judged: true}
	for i, one := range inA.ByDegree {
		changes = append(changes, AccuracyChange{one.Degree, one, inB.ByDegree[i], answeredAlike[one.Degree]})
		all.Judged = all.Judged && answeredAlike[one.Degree]
	}
	return append(changes, all)
}

// sharedRows returns a tally's rows of the degrees that the other has too.
func sharedRows(tally, other *harness.Tally) []harness.Accuracy {
	return slices.DeleteFunc(slices.Clone(tally.Accuracy), func(row harness.Accuracy) bool {
		_, found := slices.BinarySearchFunc(other.Accuracy, row.Degree, func(a harness.Accuracy, degree int) int { return a.Degree - degree })
		return !found
	})
}

const (
	// A percentile with fewer than leastBacking cases beyond it, such as the largest error,
	// moves a lot with any change to a solver. It may grow by thinLeeway times the factor.
	leastBacking = 10
	thinLeeway   = 8
	// leastUlps is what a smaller error counts as: rounding an exact root can cost as much.
	leastUlps = 1
)

// Lost reports whether the median, the 99th percentile or the largest error has grown by over factor.
func (c AccuracyChange) Lost(factor float64) bool {
	grew := func(a, b, shareBeyond float64) bool {
		limit := factor * max(a, leastUlps)
		if shareBeyond*float64(min(c.A.Cases, c.B.Cases)) < leastBacking {
			limit *= thinLeeway
		}
		return b > limit
	}
	return c.Judged && (grew(c.A.Median, c.B.Median, 0.5) || grew(c.A.P99, c.B.P99, 0.01) || grew(c.A.Max, c.B.Max, 0))
}

// Judged reports whether any of it can be held to a threshold.
func (a Accuracy) Judged() bool {
	return slices.ContainsFunc(a, func(c AccuracyChange) bool { return c.Judged })
}

// Regressions names what has lost accuracy.
func (a Accuracy) Regressions(factor float64) (names []string) {
	for _, c := range a {
		switch {
		case !c.Lost(factor):
		case c.Degree == 0:
			names = slices.Insert(names, 0, "all cases")
		default:
			names = append(names, fmt.Sprint("degree ", c.Degree))
		}
	}
	return names
}
