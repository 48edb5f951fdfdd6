//go:build adapters

package adapters

import (
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

func scipy(method string) harness.Solver { return python("scipy/bracket.py " + method) }

func bracketLibraries() map[string]harness.Solver {
	solvers := map[string]harness.Solver{}
	for _, name := range []string{"gsl-bisection", "gsl-brent", "gsl-falsepos", "boost-bisect", "boost-toms748_solve"} {
		solvers[name] = library(name)
	}
	return solvers
}

// About half of these cases have no change of sign, and must be declined.
func TestBracketSolversPassOrdinaryCases(t *testing.T) {
	solvers := bracketLibraries()
	for _, method := range []string{"bisect", "brentq", "ridder", "toms748"} {
		solvers["scipy-"+method] = scipy(method)
	}
	for name, solver := range solvers {
		t.Run(name, func(t *testing.T) {
			tally := wantPass(t, solver, cases(family.Complex, 1, 6, 200))
			var work harness.BracketWork
			for _, timing := range tally.Timings {
				work.Add(timing.Brackets)
			}
			if work.Cases == 0 || work.Evaluations <= 2*work.Cases {
				t.Errorf("the evaluations between the ends were not counted: %+v", work)
			}
		})
	}
}

// The adapters choose when to stop, so giving up for want of a tolerance would be their fault.
func TestBracketLibrariesStopWithNoTolerance(t *testing.T) {
	for name, solver := range bracketLibraries() {
		t.Run(name, func(t *testing.T) {
			for _, s := range []family.Selection{cases(family.Wilkinson, 1, 6, 2000), cases(family.Random, 1, 6, 500)} {
				if tally, _ := sweepWithin(t, solver, s, harness.Tolerances{}); tally.Failed+tally.Skipped > 0 {
					t.Errorf("%v: %d cases failed and %d were skipped", s.Source(), tally.Failed, tally.Skipped)
				}
			}
		})
	}
}

func TestBracketAdaptersHideNoFailure(t *testing.T) {
	usual, tight := harness.DefaultTolerances(family.Float64), harness.Tolerances{X: 1e-16}
	for name, test := range map[string]struct {
		solver harness.Solver
		cases  family.Selection
		tol    harness.Tolerances
		want   harness.Kind
	}{
		"gsl-brent":           {library("gsl-brent"), cases(family.Spread, 1, 1, 200), usual, harness.GaveUp},
		"gsl-falsepos":        {library("gsl-falsepos"), cases(family.Close, 1, 6, 1000), usual, harness.FalseClaim},
		"boost-bisect":        {library("boost-bisect"), cases(family.Scaled, 1, 6, 1000), usual, harness.Missed},
		"boost-toms748_solve": {library("boost-toms748_solve"), cases(family.Spread, 1, 1, 200), usual, harness.GaveUp},
		"scipy-brentq":        {scipy("brentq"), cases(family.Spread, 1, 1, 20), usual, harness.Strayed},
		"scipy-ridder":        {scipy("ridder"), cases(family.Random, 3, 3, 30), tight, harness.GaveUp},
	} {
		t.Run(name, func(t *testing.T) {
			_, failures := sweepWithin(t, test.solver, test.cases, test.tol)
			if !slices.ContainsFunc(failures, func(f harness.Failure) bool { return f.Kind == test.want }) {
				t.Errorf("none of the %d failures is %v", len(failures), test.want)
			}
		})
	}
}
