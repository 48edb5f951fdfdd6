package harness_test

import (
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

// linear solves degree 1, and is off by so many times τ_x. It drops a root on an end.
func linear(off float64) harness.PointsFunc {
	return func(p harness.Problem) ([]float64, error) {
		root := -p.Coef[0] / p.Coef[1]
		if root == p.Lo || root == p.Hi {
			return nil, nil
		}
		return []float64{root + off*p.Tol.X}, nil
	}
}

func TestRunAndCheckHoldASolverToItsPromises(t *testing.T) {
	// Of the 24 cases, 8 have their root on an end.
	for name, test := range map[string]struct {
		off       float64
		require   harness.Requirements
		withinTol bool
		failed    int64
	}{
		"no promise":           {0, 0, false, 0},
		"ends":                 {0, harness.Ends, false, 8},
		"the others":           {0, harness.Multiple | harness.Narrow, false, 0},
		"off":                  {0.5, 0, false, 16},
		"within the tolerance": {0.5, 0, true, 0},
		"beyond it":            {1.5, 0, true, 16},
	} {
		for _, precision := range []family.Precision{family.Float64, family.Float32} {
			cases := family.Selection{M: 1, MaxDegree: 1, Precision: precision}
			cfg := config(t, cases)
			cfg.Solver, cfg.Tol.X, cfg.Require, cfg.WithinTol = linear(test.off), 0.01, test.require, test.withinTol
			run, checked := mustRun(t, cfg), int64(0)
			for id := range run.Cases {
				c, err := cases.Lookup(id)
				if err != nil {
					t.Fatal(err)
				}
				outcome, err := cfg.Check(t.Context(), c)
				if err != nil {
					t.Fatal(err)
				}
				if outcome.Kinds != 0 {
					checked++
				}
			}
			if run.Failed != test.failed || checked != test.failed {
				t.Errorf("%s, in %v: %d cases fail in a run and %d alone, want %d", name, precision, run.Failed, checked, test.failed)
			}
		}
	}
}

func TestUlpsMustSuitThePrecisionOfTheCases(t *testing.T) {
	cases := family.Selection{M: 1, MaxDegree: 1, Precision: family.Float32}
	cfg := config(t, cases)
	cfg.Ulps = 1 << 23 // at which every point would be a root
	c, err := cases.Lookup(0)
	if err != nil {
		t.Fatal(err)
	}
	_, errOfRun := harness.Run(t.Context(), cfg)
	_, errOfCheck := cfg.Check(t.Context(), c)
	if errOfRun == nil || errOfCheck == nil {
		t.Errorf("the errors are %v and %v", errOfRun, errOfCheck)
	}
}
