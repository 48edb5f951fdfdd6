package harness_test

import (
	"context"
	"fmt"
	"log"
	"math"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/solver"
)

// scan is a root finder with a familiar flaw: it looks for changes of sign
// between the points of a grid, and so cannot see a double root.
func scan(p harness.Problem) (solver.Result, error) {
	negative := func(x float64) bool {
		y := 0.0
		for k := len(p.Coef) - 1; k >= 0; k-- {
			y = math.FMA(y, x, p.Coef[k])
		}
		return y < 0
	}
	const step = 1.0 / 1024
	result := solver.Result{Complete: true}
	for x := p.Lo - step/2; x < p.Hi; x += step {
		if negative(x) != negative(x+step) {
			result.Roots = append(result.Roots, solver.Enclosure{Lo: x, Hi: x + step, Status: solver.Exists})
		}
	}
	return result, nil
}

// Test a solver of your own on every case with roots in −2…2 and degree up to 3.
func ExampleRun() {
	plan, err := family.NewPlan(family.Selection{M: 2, MinDegree: 1, MaxDegree: 3})
	if err != nil {
		log.Fatal(err)
	}
	var first *harness.Failure
	tally, err := harness.Run(context.Background(), harness.Config{
		Plan:   plan,
		Solver: harness.SolveFunc(scan),
		Tol:    harness.PaperTolerances(),
		Sink: func(r *harness.Report) error {
			if len(r.Failures) > 0 && (first == nil || r.Failures[0].Case.ID < first.Case.ID) {
				first = &r.Failures[0]
			}
			return nil
		},
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%d of %d cases failed\n", tally.Failed, tally.Cases)
	fmt.Printf("case %d, %v: %v: %s\n", first.Case.ID, first.Case, first.Kind, first.Detail)
	// Output:
	// 200 of 440 cases failed
	// case 40, x^2: missed: the root 0, of multiplicity 2, is in no enclosure
}

// Replay one case, here with the built-in solver.
func ExampleCheck() {
	c, err := family.Lookup(2, 40)
	if err != nil {
		log.Fatal(err)
	}
	outcome, err := harness.Check(context.Background(), harness.Builtin{}, harness.PaperTolerances(), c)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Printf("%v: %d enclosure, %d faults\n", c, len(outcome.Result.Roots), len(outcome.Findings))
	// Output: x^2: 1 enclosure, 0 faults
}
