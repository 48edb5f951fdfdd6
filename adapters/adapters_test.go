//go:build adapters

// These tests need the solvers themselves: run them with `make test-adapters`.
package adapters

import (
	"cmp"
	"os"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

func sweep(t *testing.T, command string, maxDegree int) harness.Tally {
	t.Helper()
	plan, err := family.NewPlan(family.Selection{M: 2, MinDegree: 1, MaxDegree: maxDegree})
	if err != nil {
		t.Fatal(err)
	}
	tally, err := harness.Run(t.Context(), harness.Config{Plan: plan, Solver: harness.Command{Line: command}, Tol: harness.PaperTolerances()})
	if err != nil {
		t.Fatal(err)
	}
	return tally
}

func TestVerifiedSolversPass(t *testing.T) {
	for name, command := range map[string]string{"arb": "../bin/arb-isolate", "pari": "gp -q -f pari/polrootsreal.gp"} {
		t.Run(name, func(t *testing.T) {
			tally := sweep(t, command, 6)
			if tally.Cases != 3688 || tally.Failed != 0 || tally.Quality.Merged != 0 {
				t.Errorf("%d cases, failures %v, quality %+v", tally.Cases, tally.FailureCounts, tally.Quality)
			}
		})
	}
}

func TestNumpyMissesMultipleRoots(t *testing.T) {
	tally := sweep(t, cmp.Or(os.Getenv("ROOTSWEEP_PYTHON"), "python3")+" numpy/roots.py", 7)
	if tally.Failed == 0 {
		t.Error("no case failed")
	}
	for _, f := range tally.FailureCounts {
		// Rounding moves a root of multiplicity k by about 2^(−52/k), which is within the radius up to k = 3.
		if f.Kind != harness.Missed || f.Degree <= 3 {
			t.Errorf("unexpected failures: %+v", f)
		}
	}
}
