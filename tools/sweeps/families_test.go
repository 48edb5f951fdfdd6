// Package sweeps tests the built-in solver on the families, with the judge as its
// oracle. The solver's own tests cannot, since both lie above it.
package sweeps

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/tolerance"
	"github.com/rootsweep/rootsweep/solver/poly"
)

// trials returns n, or a twentieth of it under -short.
func trials(n int) int {
	if testing.Short() {
		return n / 20
	}
	return n
}

func pick[T any](random *rand.Rand, choices ...T) T { return choices[random.IntN(len(choices))] }

// mustPass sweeps with both sharp evaluators.
func mustPass(t *testing.T, selection family.Selection, tol float64) {
	t.Helper()
	plan, err := family.NewPlan(selection)
	if err != nil {
		t.Fatal(err)
	}
	for _, method := range []poly.Method{poly.Taylor, poly.Precise} {
		_, err := harness.Run(t.Context(), harness.Config{
			Plan: plan, Solver: harness.Builtin{Method: method}, Tol: harness.Tolerances{X: tol, W: tol, C: tolerance.DefaultC(tol)}, MaxFailures: 3,
			Sink: func(r *harness.Report) error {
				for _, f := range r.Failures {
					c := f.Case
					t.Errorf("%s at %v, %s %d, %x on [%x, %x]: %s: %s", method, tol, c.Family, c.ID, c.Coef, c.Lo, c.Hi, f.Kind, f.Detail)
				}
				return nil
			},
		})
		if err != nil {
			t.Fatal(err)
		}
	}
}

func TestEveryFamilyPasses(t *testing.T) {
	for name := family.Scaled; name < family.File; name++ {
		for _, tol := range []float64{0.1, 1e-6, 0} {
			mustPass(t, family.Selection{Family: name, MinDegree: 1, MaxDegree: 20, Sample: int64(trials(300)), Seed: 5}, tol)
			mustPass(t, family.Selection{Family: name, Precision: family.Float32, MinDegree: 1, MaxDegree: 24, Sample: int64(trials(300)), Seed: 5}, tol)
		}
		mustPass(t, family.Selection{Family: name, MinDegree: 98, MaxDegree: 100, Sample: 4, Seed: 5}, 1e-6)
	}
}

// anyFloat returns a number with few bits or many, anywhere in float64's range and often at its ends.
func anyFloat(random *rand.Rand) float64 {
	exponent := pick(random, random.IntN(2098)-1074, random.IntN(2098)-1074, random.IntN(60)-1074, 1023-random.IntN(8), random.IntN(20)-10)
	return math.Ldexp(pick(random, 1, -1.0)*pick(random, 1, 1.5, 1+random.Float64(), 2-0x1p-52), exponent)
}

// Roots may then be subnormal, or beyond the floats at either end.
func TestAnyCoefficientsOnAnyDomain(t *testing.T) {
	random := rand.New(rand.NewPCG(21, 22))
	polynomials := make([]family.Polynomial, trials(2000))
	for id := range polynomials {
		var coef []float64
		for range 1 + random.IntN(9) {
			coef = append(coef, pick(random, 0.0, 1, 1, 1)*anyFloat(random))
		}
		end := func(far float64) float64 { return pick(random, far, far, 0, anyFloat(random)) }
		a, b := end(-math.MaxFloat64), end(math.MaxFloat64)
		polynomials[id] = family.Polynomial{ID: int64(id), Coef: append(coef, anyFloat(random)), Lo: new(min(a, b)), Hi: new(max(a, b))}
	}
	list, err := family.NewList(polynomials)
	if err != nil {
		t.Fatal(err)
	}
	for _, tol := range []float64{1e-6, 0} {
		mustPass(t, family.Selection{Family: family.File, List: list, MinDegree: 1, MaxDegree: list.MaxDegree()}, tol)
	}
}

// In these cases, a long step of zero expansion lands beside other roots, with a hump between.
func TestNoStepCrossesAHump(t *testing.T) {
	plan, err := family.NewPlan(family.Selection{Family: family.Random, MinDegree: 1, MaxDegree: 20, IDs: []int64{18794028409, 14364953328, 16763948399, 19346519131}})
	if err != nil {
		t.Fatal(err)
	}
	tally, err := harness.Run(t.Context(), harness.Config{Plan: plan, Solver: harness.Builtin{}, Tol: harness.PaperTolerances()})
	if err != nil || tally.Cases != plan.Len() || tally.Failed != 0 {
		t.Error(tally.Cases, tally.FailureCounts, err)
	}
}
