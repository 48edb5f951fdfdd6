package triage

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
	"github.com/rootsweep/rootsweep/solver"
)

// faultySolver finds the integer roots by exact division, and loses those that lose picks.
func faultySolver(lose func(p harness.Problem, root family.Root) bool) harness.SolveFunc {
	return func(p harness.Problem) (solver.Result, error) {
		result := solver.Result{Complete: true}
		for at := int64(p.Lo); at <= int64(p.Hi); at++ {
			root := family.Root{At: int(at), Multiplicity: multiplicity(p.Coef, at)}
			if root.Multiplicity > 0 && !lose(p, root) {
				result.Roots = append(result.Roots, solver.Enclosure{Lo: float64(at), Hi: float64(at)})
			}
		}
		return result, nil
	}
}

func multiplicity(coef []float64, at int64) int {
	quotient := make([]float64, len(coef))
	var carry int64
	for k := len(coef) - 1; k >= 0; k-- {
		quotient[k], carry = float64(carry), carry*at+int64(coef[k])
	}
	if carry != 0 {
		return 0
	}
	return 1 + multiplicity(quotient[:len(coef)-1], at)
}

func bigCase(t *testing.T) family.Case {
	t.Helper()
	roots := []family.Root{{At: -5, Multiplicity: 2}, {At: -2, Multiplicity: 1}, {At: 0, Multiplicity: 3}, {At: 3, Multiplicity: 7}, {At: 4, Multiplicity: 1}}
	c, err := family.Compose(5, roots, family.Variant{Negative: true, WideHi: true})
	if err != nil {
		t.Fatal(err)
	}
	return c
}

// A lost root stays simple, or of odd multiplicity, and does not move to an end of the domain.
func TestShrinkFindsTheSimplestFailure(t *testing.T) {
	for _, test := range []struct {
		want string
		m    int
		hi   float64
		lose func(harness.Problem, family.Root) bool
	}{
		{"x^7", 1, 1, func(_ harness.Problem, r family.Root) bool { return r.Multiplicity >= 6 }},
		{"(x-3)^5", 3, 4, func(_ harness.Problem, r family.Root) bool { return r.At >= 3 && r.Multiplicity >= 5 }},
		{"(x+1)^2", 1, 1, func(p harness.Problem, r family.Root) bool { return float64(r.At) == p.Lo && r.Multiplicity == 2 }},
		{"-x^8*(x-1)", 1, 2, func(p harness.Problem, _ family.Root) bool { return len(p.Coef) > 9 && p.Coef[len(p.Coef)-1] < 0 }},
	} {
		previous := bigCase(t)
		shrinker := Shrinker{Replay: Replay{Case: previous, Solver: faultySolver(test.lose), Rules: paperRules}, Kind: harness.Missed}
		shrinker.Found = func(c family.Case) {
			if slices.Compare(paperComplexity(&c), paperComplexity(&previous)) >= 0 {
				t.Errorf("went from %v to %v", previous, c)
			}
			previous = c
		}
		got, err := shrinker.Shrink(t.Context())
		if err != nil || got.String() != test.want || got.M != test.m || got.WideLo || got.Hi != test.hi {
			t.Errorf("got %v with m=%d on [%v, %v], error %v; want %s with m=%d", got, got.M, got.Lo, got.Hi, err, test.want, test.m)
		}
	}
}

func TestShrinkKeepsTheKind(t *testing.T) {
	losesAll := faultySolver(func(harness.Problem, family.Root) bool { return true })
	shrinker := Shrinker{Kind: harness.Missed, Replay: Replay{Case: bigCase(t), Solver: harness.SolveFunc(func(p harness.Problem) (solver.Result, error) {
		if len(p.Coef) <= 4 {
			panic("another kind of failure")
		}
		return losesAll(p)
	})}}
	if got, err := shrinker.Shrink(t.Context()); err != nil || got.Degree() != 4 {
		t.Errorf("got %v, error %v; want degree 4", got, err)
	}
}

func TestInterruptedShrinkReturnsItsBest(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	var best family.Case
	shrinker := Shrinker{
		Replay: Replay{Case: bigCase(t), Solver: faultySolver(func(_ harness.Problem, r family.Root) bool { return r.At == 3 && r.Multiplicity > 3 })},
		Found:  func(c family.Case) { best = c; cancel() },
	}
	got, err := shrinker.Shrink(ctx)
	if !errors.Is(err, context.Canceled) || got.ID != best.ID || got.M != best.M {
		t.Errorf("got %v, error %v; want %v and cancellation", got, err, best)
	}
}

func own(t *testing.T, coef ...float64) family.Case {
	t.Helper()
	c, err := family.Polynomial{Coef: coef}.Case()
	must(t, err)
	return c
}

func product(t *testing.T, leading float64, roots ...float64) family.Case {
	t.Helper()
	return own(t, factors{leading: leading, reals: roots}.coefficients()...)
}

// byRoots is a solver that knows the real roots, and gives for each the points that answer returns.
func byRoots(answer func(p harness.Problem, root family.RealRoot) []float64) harness.PointsFunc {
	return func(p harness.Problem) (points []float64, err error) {
		c, err := family.Polynomial{Coef: p.Coef}.Case()
		for _, root := range c.AppendRealRoots(nil) {
			points = append(points, answer(p, root)...)
		}
		return points, err
	}
}

func shrunk(t *testing.T, c family.Case, s harness.Solver, kind harness.Kind) (family.Case, harness.Outcome) {
	t.Helper()
	shrinker := Shrinker{Replay: Replay{Case: c, Solver: s, Rules: paperRules}, Kind: kind}
	got, err := shrinker.Shrink(t.Context())
	must(t, err)
	shrinker.Case = got
	outcome, err := shrinker.Check(t.Context())
	if err != nil || !outcome.Kinds.Has(kind) {
		t.Fatalf("%v became %v, which has the kinds %q and the error %v", c, got, outcome.Kinds, err)
	}
	return got, outcome
}

func TestShrinkDoesNotSlideToADoubleRoot(t *testing.T) {
	// The bug loses simple roots from degree 5 on. Like many, this solver also drops every double root.
	s := faultySolver(func(p harness.Problem, r family.Root) bool {
		return r.Multiplicity == 2 || r.Multiplicity == 1 && len(p.Coef) > 5
	})
	got, _ := shrunk(t, bigCase(t), s, harness.Missed)
	if got.Degree() != 5 || !slices.ContainsFunc(got.Roots, func(r family.Root) bool { return r.Multiplicity == 1 }) {
		t.Errorf("got %v, want degree 5 and a simple root", got)
	}
}

func TestShrinkKeepsAGrossErrorGross(t *testing.T) {
	// The error grows with the degree, and is just above the limit at degree 2.
	s := byRoots(func(p harness.Problem, root family.RealRoot) []float64 {
		return []float64{root.Float() * (1 + math.Ldexp(1, 4*len(p.Coef)-42))}
	})
	start := product(t, 7, 1, -2, 3, -4, 5, -6, 7)
	before, err := harness.Check(t.Context(), s, harness.PaperTolerances(), start)
	must(t, err)
	if got, after := shrunk(t, start, s, harness.FalseClaim); after.BackwardError < before.BackwardError/512 || got.Degree() >= start.Degree() {
		t.Errorf("an error of %.3g ulps became one of %.3g, in %v", before.BackwardError, after.BackwardError, got)
	}
}

// textbookQuadratic loses the smaller root to cancellation, underflows, and skips other degrees.
func textbookQuadratic(p harness.Problem) ([]float64, error) {
	if len(p.Coef) != 3 || p.Coef[2] == 0 {
		return nil, harness.ErrSkip
	}
	a, b, c := p.Coef[2], p.Coef[1], p.Coef[0]
	root := math.Sqrt(float64(b*b) - float64(4*a*c))
	if math.IsNaN(root) {
		return nil, nil
	}
	return []float64{(-b - root) / (2 * a), (-b + root) / (2 * a)}, nil
}

func TestShrinkSimplifiesCoefficients(t *testing.T) {
	got, _ := shrunk(t, own(t, 0.7315926, -3.1415926535e21, 1.2345678e-3), harness.PointsFunc(textbookQuadratic), harness.Missed)
	if cost := costOf(got.Coef); got.Degree() != 2 || cost.bits > 6 || extremity(&got) > 60 || got.Coef[0] == 0 {
		t.Errorf("got %v", got)
	}
}

func TestShrinkReachesTheSimplestCaseFromEveryFamily(t *testing.T) {
	losesNegative := byRoots(func(p harness.Problem, root family.RealRoot) []float64 {
		if root.Hi < 0 && len(p.Coef) > 2 {
			return nil
		}
		return []float64{root.Float()}
	})
	for _, name := range family.Names()[1:] {
		plan, err := family.NewPlan(family.Selection{Family: name, MinDegree: 7, MaxDegree: 7, Sample: 40})
		must(t, err)
		failures := 0
		for id := range plan.IDs(family.Range{End: plan.Len()}) {
			c, err := plan.Selection().Lookup(id)
			must(t, err)
			outcome, err := harness.Check(t.Context(), losesNegative, harness.PaperTolerances(), c)
			must(t, err)
			if outcome.Kinds.Has(harness.Missed) && failures < 2 {
				failures++
				if got, _ := shrunk(t, c, losesNegative, harness.Missed); got.Degree() > 3 || costOf(got.Coef).total() > 16 {
					t.Errorf("case %d of %s became %v", id, name, got)
				}
			}
		}
		if failures == 0 {
			t.Errorf("no case of %s failed", name)
		}
	}
}

func TestShrinkKeepsARootOnAnEndOfTheDomain(t *testing.T) {
	open := harness.SolveFunc(func(p harness.Problem) (solver.Result, error) {
		result := solver.Result{Complete: true}
		c, err := family.Polynomial{Coef: p.Coef}.Case()
		for _, root := range c.AppendRealRoots(nil) {
			if root.Hi != p.Hi {
				result.Roots = append(result.Roots, solver.Enclosure{Lo: root.Lo, Hi: root.Hi})
			}
		}
		return result, err
	})
	start, err := family.Polynomial{Coef: product(t, -3, 2.71875, -11, 0.375).Coef, Lo: new(-17.3), Hi: new(2.71875), TolX: new(0.01)}.Case()
	must(t, err)
	got, _ := shrunk(t, start, open, harness.Missed)
	if got.String() != "x" || got.Hi != 0 || ownTolerances(polynomialOf(&got)) != 0 {
		t.Errorf("got %s", caseLine(&got))
	}
}

func TestShrinkKeepsTheCauseOfACrash(t *testing.T) {
	s := harness.PointsFunc(func(p harness.Problem) ([]float64, error) {
		if len(p.Coef) < 3 {
			panic("too few coefficients")
		}
		return p.Coef[:len(p.Coef)+1000], nil
	})
	if got, _ := shrunk(t, product(t, 5, 1.5, 2.5, 3.5, 4.5), s, harness.Crash); got.String() != "x^2" {
		t.Errorf("got %v, want x^2", got)
	}
}

func TestShrinkAddsNoHazard(t *testing.T) {
	// The bug needs coefficients that are not powers of two. Two others are easier to reach.
	s := harness.PointsFunc(func(p harness.Problem) ([]float64, error) {
		c := family.Case{Coef: p.Coef}
		if p.Coef[c.Degree()] == 0 || extremity(&c) > 200 || c.Degree() == 2 && costOf(p.Coef).bits > 90 {
			return []float64{math.NaN()}, nil
		}
		return nil, harness.ErrSkip
	})
	if got, _ := shrunk(t, own(t, math.E, math.Pi, math.Ln2), s, harness.Malformed); costOf(got.Coef).bits <= 90 {
		t.Errorf("got %v, which shows another bug", got)
	}
}
