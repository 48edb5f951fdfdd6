package compare

import (
	"fmt"
	"maps"
	"slices"

	"github.com/rootsweep/rootsweep/cmd/internal/summary"
	"github.com/rootsweep/rootsweep/harness"
)

// CostChange is the cost in both runs of the cases of one degree or multiplicity.
type CostChange struct {
	Key  int
	A, B summary.Cost
}

// Work compares costs over the degrees that both runs have.
type Work struct {
	// Exact is true if the same cases were answered, so that a change in evaluations
	// can only be the solver's.
	Exact          bool
	Total          CostChange
	ByDegree       []CostChange
	ByMultiplicity []CostChange // the largest of a case
	// BracketsA and BracketsB are nil unless both runs have brackets, and the same degrees.
	BracketsA, BracketsB *summary.Brackets
}

func compareWork(a, b *harness.Tally, minDegree, maxDegree int) Work {
	group := func(key func(harness.Timing) int) []CostChange {
		groups := map[int]CostChange{}
		for side, tally := range []*harness.Tally{a, b} {
			for _, t := range tally.Timings {
				if minDegree <= t.Degree && t.Degree <= maxDegree {
					g := groups[key(t)]
					g.Key = key(t)
					[]*summary.Cost{&g.A, &g.B}[side].Add(t)
					groups[g.Key] = g
				}
			}
		}
		return slices.SortedFunc(maps.Values(groups), func(x, y CostChange) int { return x.Key - y.Key })
	}
	work := Work{
		ByDegree:       group(func(t harness.Timing) int { return t.Degree }),
		ByMultiplicity: group(func(t harness.Timing) int { return t.MaxMultiplicity }),
	}
	if all := group(func(harness.Timing) int { return 0 }); len(all) > 0 {
		work.Total = all[0]
	}
	hasOtherDegree := func(t harness.Timing) bool { return t.Degree < minDegree || t.Degree > maxDegree }
	inA, inB := summary.BracketsOf(a), summary.BracketsOf(b)
	if inA != nil && inB != nil && !slices.ContainsFunc(slices.Concat(a.Timings, b.Timings), hasOtherDegree) {
		work.BracketsA, work.BracketsB = inA, inB
	}
	return work
}

// Judged reports whether the work can be held to a threshold: the cases are the
// same, and both solvers counted their evaluations.
func (w Work) Judged() bool {
	return w.Exact && w.Total.A.Evaluations > 0 && w.Total.B.Evaluations > 0
}

// LeastJudgedCases is the size below which a degree or multiplicity is not judged
// on its own: any change to a solver moves the work of a few cases a lot.
const LeastJudgedCases = 1000

// Regressions names what needs over percent more evaluations in B than in A.
func (w Work) Regressions(percent float64) []string {
	if !w.Judged() {
		return nil
	}
	var names []string
	grew := func(c CostChange) bool {
		return float64(c.B.Evaluations-c.A.Evaluations)*100 > percent*float64(c.A.Evaluations)
	}
	if grew(w.Total) {
		names = append(names, "all cases")
	}
	check := func(name string, changes []CostChange) {
		for _, c := range changes {
			if c.A.Cases >= LeastJudgedCases && grew(c) {
				names = append(names, fmt.Sprintf("%s %d", name, c.Key))
			}
		}
	}
	check("degree", w.ByDegree)
	check("multiplicity", w.ByMultiplicity)
	// A stall in a few cases hardly moves a total. One case moves a lot with any change, so it may double.
	if w.BracketsA != nil && w.BracketsB.WorstRatio > 2*(1+percent/100)*w.BracketsA.WorstRatio {
		names = append(names, fmt.Sprintf("the worst bracket, case %d", w.BracketsB.WorstID))
	}
	return names
}
