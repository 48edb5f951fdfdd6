package sweeps

import (
	"os"
	"strconv"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/harness/testdata/brackets"
	"github.com/rootsweep/rootsweep/judge"
)

var precisions = []family.Precision{family.Float64, family.Float32}

// sweepBrackets adds up samples of every family.
func sweepBrackets(t *testing.T, cfg harness.Config, p family.Precision, maxDegree int, sample int64) (total harness.Tally) {
	for _, name := range family.Names() {
		s := family.Selection{Family: name, M: 5, Precision: p, MinDegree: 1, MaxDegree: maxDegree, Sample: sample}
		if name.TakesM() {
			s.MaxDegree = min(maxDegree, family.DefaultMaxDegree(s.M, p))
		}
		var err error
		if cfg.Plan, err = family.NewPlan(s); err != nil {
			t.Fatal(err)
		}
		tally, err := harness.Run(t.Context(), cfg)
		if err != nil {
			t.Fatal(err)
		}
		total.Add(&tally)
	}
	return total
}

func TestCarefulBisectionPasses(t *testing.T) {
	sample, err := strconv.ParseInt(os.Getenv("ROOTSWEEP_BRACKET_CASES"), 10, 64)
	if err != nil {
		sample = 300
	}
	for _, p := range precisions {
		// The second is the strictest that the rules can be.
		for _, cfg := range []harness.Config{{Tol: judge.DefaultTolerances(p)}, {Ulps: 0x1p-20}} {
			cfg.Solver = brackets.Bisection(p, "")
			tally := sweepBrackets(t, cfg, p, 20, sample)
			t.Logf("%v at %v: %d cases, %d skipped", p, cfg.Tol, tally.Cases, tally.Skipped)
			if tally.Failed > 0 || 10*tally.Skipped > tally.Cases {
				t.Errorf("%v at %v: %v, and %d skipped", p, cfg.Tol, tally.FailureCounts, tally.Skipped)
			}
		}
	}
}

func TestFaultsInBisectionAreFound(t *testing.T) {
	for _, p := range precisions {
		for fault, kind := range brackets.Faults {
			tally := sweepBrackets(t, harness.Config{Solver: brackets.Bisection(p, fault), Tol: judge.DefaultTolerances(p)}, p, 2, 800)
			if tally.Count(kind) == 0 {
				t.Errorf("%v, %s: no %v among %v", p, fault, kind, tally.FailureCounts)
			}
		}
	}
}

func TestAStallShowsAsWork(t *testing.T) {
	for fault, limits := range map[string][2]float64{"": {0.8, 1.5}, "stalls": {5, 300}} {
		tally := sweepBrackets(t, harness.Config{Solver: brackets.Bisection(family.Float64, fault), Tol: judge.PaperTolerances()}, family.Float64, 6, 100)
		if worst := tally.Ranking(harness.OverBisection, false).Cases[0]; tally.Failed > 0 || worst.Value < limits[0] || worst.Value > limits[1] {
			t.Errorf("%q: %d failed, and the worst is %v", fault, tally.Failed, worst)
		}
	}
}
