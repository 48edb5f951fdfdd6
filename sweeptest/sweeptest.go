// Package sweeptest tests a root finder that is written in Go, by one call in a test:
//
//	func TestRoots(t *testing.T) {
//		sweeptest.Points(t, func(p sweeptest.Problem) ([]float64, error) {
//			return mine.Roots(p.Coef), nil
//		}, sweeptest.Options{})
//	}
//
// The call sweeps a sample of every family. If any case fails, so does the test, with the list
// that inspect bugs would print. The package needs no cgo and no database.
package sweeptest

import (
	"reflect"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solution"
)

// Problem is all that a solver is told of a case. Its coefficients start with the constant.
type Problem = harness.Problem

// Tolerances say how sharp an answer should be.
type Tolerances = harness.Tolerances

// Enclosure is an interval that may hold roots. Only Lo and Hi need be set.
type Enclosure = solution.Enclosure

// ErrSkip is what a solver returns for a case that is not its job. Any other error means that it gives up.
var ErrSkip = harness.ErrSkip

// Points tests a solver that returns the real roots. A multiple root may stand once or several times.
func Points(t testing.TB, solve func(Problem) ([]float64, error), options Options) {
	t.Helper()
	run(t, harness.PointsFunc(solve), options)
}

// ComplexPoints tests a solver that returns all the roots, each as often as its multiplicity.
func ComplexPoints(t testing.TB, solve func(Problem) ([]complex128, error), options Options) {
	t.Helper()
	run(t, harness.ComplexPointsFunc(solve), options)
}

// Enclosures tests a solver that returns intervals which together hold every root in the domain.
func Enclosures(t testing.TB, solve func(Problem) ([]Enclosure, error), options Options) {
	t.Helper()
	run(t, harness.SolveFunc(func(p Problem) (solution.Result, error) {
		enclosures, err := solve(p)
		return solution.Result{Roots: enclosures, Complete: true}, err
	}), options)
}

// Bracket tests a solver that looks for one root of f between p.Lo and p.Hi. It declines, as it should
// without a change of sign, by returning false.
func Bracket(t testing.TB, solve func(p Problem, f func(float64) float64) (root float64, found bool, _ error), options Options) {
	t.Helper()
	run(t, harness.BracketFunc(solve), options)
}

// Function returns the f that [Bracket] gives a solver for a problem, in the precision of its type argument.
func Function[Float float32 | float64](p Problem) func(float64) float64 {
	c := &family.Case{Coef: p.Coef}
	if reflect.TypeFor[Float]().Kind() == reflect.Float32 {
		c.Precision = family.Float32
	}
	return func(x float64) float64 { return judge.Function(c, x) }
}
