//go:build adapters

// These tests need the solvers themselves: run them with `make test-adapters` or `make test-all-adapters`.
package adapters

import (
	"cmp"
	"os"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

func library(name string) harness.Solver {
	return harness.Library{Path: "../bin/adapters/" + name + ".so"}
}

func python(script string) harness.Solver {
	return harness.Command{Line: cmp.Or(os.Getenv("ROOTSWEEP_PYTHON"), "python3") + " " + script}
}

func pari() harness.Solver {
	return harness.Command{Line: cmp.Or(os.Getenv("ROOTSWEEP_GP"), "gp") + " -q -f pari/polrootsreal.gp"}
}

func cases(name family.Name, minDegree, maxDegree int, sample int64) family.Selection {
	return family.Selection{Family: name, M: 5, MinDegree: minDegree, MaxDegree: maxDegree, Sample: sample, Seed: 1}
}

func sweep(t *testing.T, solver harness.Solver, s family.Selection) (harness.Tally, []harness.Failure) {
	t.Helper()
	return sweepWithin(t, solver, s, harness.DefaultTolerances(s.Precision))
}

func sweepWithin(t *testing.T, solver harness.Solver, s family.Selection, tol harness.Tolerances) (harness.Tally, []harness.Failure) {
	t.Helper()
	plan, err := family.NewPlan(s)
	if err != nil {
		t.Fatal(err)
	}
	var failures []harness.Failure
	tally, err := harness.Run(t.Context(), harness.Config{Plan: plan, Solver: solver, Tol: tol, Sink: func(r *harness.Report) error {
		failures = append(failures, r.Failures...)
		return nil
	}})
	if err != nil {
		t.Fatal(err)
	}
	return tally, failures
}

func wantPass(t *testing.T, solver harness.Solver, s family.Selection) harness.Tally {
	t.Helper()
	tally, failures := sweep(t, solver, s)
	if tally.Failed+tally.Skipped > 0 {
		t.Errorf("%v: of %d cases, %d were skipped and %d failed, such as %+v", s.Source(), tally.Cases, tally.Skipped, tally.Failed, failures[:min(len(failures), 1)])
	}
	return tally
}

func TestSolversPassThePapersFamily(t *testing.T) {
	for name, test := range map[string]struct {
		solver               harness.Solver
		minDegree, maxDegree int
		sample               int64
	}{
		"numpy":             {python("numpy/roots.py"), 1, 20, 20_000},
		"gsl-general":       {library("gsl-general"), 1, 20, 20_000},
		"gsl-cubic":         {library("gsl-cubic"), 3, 3, 0},
		"eigen":             {library("eigen-solver"), 1, 20, 2000},
		"arb-isolate":       {library("arb-isolate"), 1, 6, 500},
		"imath-cubic":       {library("imath-cubic"), 3, 3, 0},
		"boost-cubic":       {library("boost-cubic"), 3, 3, 0},
		"boost-quartic":     {library("boost-quartic"), 4, 4, 0},
		"rust-quadratic":    {library("rust-quadratic"), 2, 2, 0},
		"fortran-quadratic": {library("fortran-quadratic"), 2, 2, 0},
	} {
		t.Run(name, func(t *testing.T) {
			wantPass(t, test.solver, cases(family.Wilkinson, test.minDegree, test.maxDegree, test.sample))
		})
	}
}

func TestSolversInFloatPassOnlyInTheirOwnPrecision(t *testing.T) {
	for name, maxDegree := range map[string]int{"eigen-solver-float": 9, "imath-cubic-float": 3} {
		t.Run(name, func(t *testing.T) {
			s := cases(family.Wilkinson, 3, maxDegree, 2000)
			if tally, _ := sweep(t, library(name), s); tally.Failed == 0 {
				t.Error("it passes in float64")
			}
			s.Precision = family.Float32
			wantPass(t, library(name), s)
		})
	}
}

func TestExactSolversPass(t *testing.T) {
	for _, name := range family.Names() {
		t.Run(name.String(), func(t *testing.T) {
			wantPass(t, library("arb-roots"), cases(name, 1, 6, 200))
			if name != family.Spread { // there PARI loses digits of tiny roots, as docs/peers.md shows
				wantPass(t, pari(), cases(name, 1, 6, 200))
			}
		})
	}
}

func TestClosedFormulasLoseSimpleRoots(t *testing.T) {
	for name, degree := range map[string]int{"gsl-cubic": 3, "imath-cubic": 3, "boost-cubic": 3, "boost-quartic": 4} {
		t.Run(name, func(t *testing.T) {
			_, failures := sweep(t, library(name), cases(family.Spread, degree, degree, 500))
			if !slices.ContainsFunc(failures, func(f harness.Failure) bool { return f.Kind == harness.Missed && f.RealRoot.Multiplicity == 1 }) {
				t.Errorf("none of the %d failures is one", len(failures))
			}
		})
	}
}

func TestAProgramGivesTheSameAnswersAsALibrary(t *testing.T) {
	want, _ := sweep(t, library("gsl-cubic"), cases(family.Spread, 2, 3, 2000))
	got, _ := sweep(t, harness.Command{Line: "../bin/adapters/gsl-cubic"}, cases(family.Spread, 2, 3, 2000))
	if got.Digest() != want.Digest() || got.Failed != want.Failed || got.Skipped != want.Skipped {
		t.Errorf("the program has digest %v and %d failures, the library %v and %d", got.Digest(), got.Failed, want.Digest(), want.Failed)
	}
}
