package harness_test

import (
	"cmp"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/solver"
)

func TestRankingsProveOnlyWhatIsTrue(t *testing.T) {
	cfg := config(t, family.Selection{M: 4, MaxDegree: 10, Sample: 3000})
	before := mustRun(t, cfg)
	// One case in eight gets twice the work.
	cfg.Solver = tampered(func(p harness.Problem, r *solver.Result) {
		if p.Lo == -4 && p.Hi == 4 && p.Coef[len(p.Coef)-1] > 0 {
			r.Counts.Points += r.Counts.Evaluations()
		}
	})
	after := mustRun(t, cfg)

	var all []harness.MeasuredCase
	solve, _ := harness.Builtin{}.New()
	for id := range cfg.Plan.IDs(family.Range{End: 3000}) {
		c, _ := family.Lookup(4, id)
		result, _ := solve(harness.Problem{Coef: c.Coef, Lo: c.Lo, Hi: c.Hi, Tol: cfg.Tol})
		all = append(all, harness.MeasuredCase{ID: id, Value: float64(result.Counts.Evaluations())})
	}
	slices.SortStableFunc(all, func(a, b harness.MeasuredCase) int { return cmp.Compare(b.Value, a.Value) })
	if got := before.Ranking("evaluations", false).Cases; !slices.Equal(got, all[:harness.MaxSlowest]) {
		t.Errorf("the cases with the most work are %v, want %v", got, all[:harness.MaxSlowest])
	}
	hardest := slices.MaxFunc(before.Timings, func(a, b harness.Timing) int { return cmp.Compare(a.MaxEvaluations, b.MaxEvaluations) })
	if !slices.Contains(all, harness.MeasuredCase{ID: hardest.HardestID, Value: all[0].Value}) {
		t.Errorf("the hardest is %+v, want %+v", hardest, all[0])
	}
	for _, drawn := range []bool{false, true} {
		old, proved := before.Ranking("evaluations", drawn), 0
		for _, c := range after.Ranking("evaluations", drawn).Cases {
			if grew := c.ID%8 == 0; old.IsBelow(c) != grew {
				t.Errorf("drawn %v: case %d has grown: %v", drawn, c.ID, grew)
			} else if grew {
				proved++
			}
		}
		if proved < 10 {
			t.Errorf("drawn %v: only %d cases show the growth", drawn, proved)
		}
	}
}
