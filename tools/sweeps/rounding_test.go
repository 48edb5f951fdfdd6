package sweeps

import (
	"math"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/internal/tolerance"
	"github.com/rootsweep/rootsweep/interval"
	"github.com/rootsweep/rootsweep/solver"
)

// outward moves each end of a result by a float, which outweighs its rounding to nearest.
func outward(lo, hi float64) interval.Interval {
	return interval.Interval{Lo: math.Nextafter(lo, math.Inf(-1)), Hi: math.Nextafter(hi, math.Inf(1))}
}

func add(x, y interval.Interval) interval.Interval { return outward(x.Lo+y.Lo, x.Hi+y.Hi) }

// multiplication is all that a bisector and its faulty twin differ in.
type multiplication func(x, y interval.Interval) interval.Interval

// faultyMul is not rounded outward.
func faultyMul(x, y interval.Interval) interval.Interval {
	a, b, c, d := float64(x.Lo*y.Lo), float64(x.Lo*y.Hi), float64(x.Hi*y.Lo), float64(x.Hi*y.Hi)
	return interval.Interval{Lo: min(a, b, c, d), Hi: max(a, b, c, d)}
}

func soundMul(x, y interval.Interval) interval.Interval {
	product := faultyMul(x, y)
	return outward(product.Lo, product.Hi)
}

// bisector is a small interval solver. It halves each piece until a Taylor expansion rules it out, or shows it negligible.
type bisector struct {
	harness.Problem
	mul   multiplication
	roots []solver.Enclosure
}

func bisectWith(mul multiplication) harness.SolveFunc {
	return func(p harness.Problem) (solver.Result, error) {
		b := bisector{Problem: p, mul: mul}
		b.search(interval.Interval{Lo: p.Lo, Hi: p.Hi})
		return solver.Result{Roots: b.roots, Complete: true}, nil
	}
}

func (b *bisector) search(x interval.Interval) {
	t := x.Mid()
	value, all := b.bound(x, t)
	negligible := max(b.Tol.W, 16*(value.Hi-value.Lo))
	switch {
	case all.Lo > 0, all.Hi < 0:
	case x.Hi-x.Lo <= b.Tol.X, t == x.Lo, t == x.Hi, max(-all.Lo, all.Hi) <= negligible:
		b.keep(x)
	default:
		b.search(interval.Interval{Lo: x.Lo, Hi: t})
		b.search(interval.Interval{Lo: t, Hi: x.Hi})
	}
}

// bound encloses the polynomial at t, and over x.
func (b *bisector) bound(x interval.Interval, t float64) (value, all interval.Interval) {
	var terms []interval.Interval
	for _, c := range b.Coef {
		terms = append(terms, interval.Point(c))
	}
	degree := len(terms) - 1
	for done := range degree {
		for k := degree - 1; k >= done; k-- {
			terms[k] = add(terms[k], b.mul(terms[k+1], interval.Point(t)))
		}
	}
	all, offset := terms[degree], outward(x.Lo-t, x.Hi-t)
	for _, term := range slices.Backward(terms[:degree]) {
		all = add(term, b.mul(all, offset))
	}
	return terms[0], all
}

// keep joins x to the last enclosure if the gap is within τ_c.
func (b *bisector) keep(x interval.Interval) {
	if n := len(b.roots); n > 0 {
		if last := &b.roots[n-1]; x.Lo-last.Hi <= b.Tol.C {
			last.Hi = x.Hi
			return
		}
	}
	b.roots = append(b.roots, solver.Enclosure{Lo: x.Lo, Hi: x.Hi})
}

// The room that a sum leaves hides the error of the next product. That of the first one shows, but the
// paper's polynomials are monic, so there it is exact.
func TestRandomCatchesTheMultiplicationThatThePapersFamilyPasses(t *testing.T) {
	paper := family.Selection{M: 5, MinDegree: 1, MaxDegree: 20, Sample: 40, Seed: 1}
	random := family.Selection{Family: family.Random, MinDegree: 1, MaxDegree: 5, Sample: 500, Seed: 1}
	for name, test := range map[string]struct {
		mul    multiplication
		cases  family.Selection
		tol    float64
		caught bool
	}{
		"sound, on the paper's family":  {soundMul, paper, 1e-6, false},
		"faulty, on the paper's family": {faultyMul, paper, 1e-6, false},
		"sound, on random":              {soundMul, random, 1e-15, false},
		"faulty, on random":             {faultyMul, random, 1e-15, true},
	} {
		plan, err := family.NewPlan(test.cases)
		if err != nil {
			t.Fatal(err)
		}
		tol := harness.Tolerances{X: test.tol, W: test.tol, C: tolerance.DefaultC(test.tol)}
		tally, err := harness.Run(t.Context(), harness.Config{Plan: plan, Solver: bisectWith(test.mul), Tol: tol})
		lostRoots := slices.ContainsFunc(tally.FailureCounts, func(row harness.FailureCount) bool { return row.Kind == harness.Missed })
		if err != nil || lostRoots != test.caught || (tally.Failed > 0) != test.caught {
			t.Errorf("%s: %v, %v", name, tally.FailureCounts, err)
		}
	}
}
