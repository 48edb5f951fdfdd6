package judge_test

import (
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
)

func inBracket(roots ...float64) *judge.Answer {
	a := &judge.Answer{Form: judge.Bracket}
	a.Complete = true
	for _, x := range roots {
		a.Points = append(a.Points, complex(x, 0))
	}
	return a
}

func bracketCase(t *testing.T, lo, hi float64, coef ...float64) *family.Case {
	t.Helper()
	c, err := family.Polynomial{Coef: coef, Lo: &lo, Hi: &hi, TolX: new(1e-6), TolW: new(0.0)}.Case()
	if err != nil {
		t.Fatal(err)
	}
	return &c
}

func TestVerdictsOnBrackets(t *testing.T) {
	straying := func(a *judge.Answer, x float64) *judge.Answer { a.Strayed = &x; return a }
	unfinished := func(a *judge.Answer) *judge.Answer { a.Complete = false; return a }
	rising, apart := bracketCase(t, 0, 4, -1, 1), bracketCase(t, 2, 4, -1, 1)
	overflowing := bracketCase(t, 0, 1e200, -1, 0, 1)
	const skip = "skip"
	for i, test := range []struct {
		c           *family.Case
		a           *judge.Answer
		fault, want string
	}{
		{rising, inBracket(1 + 1.9e-6), "", ""},
		{rising, inBracket(1 + 2.1e-6), "", "false_claim"},
		{rising, inBracket(), "", "missed"},
		{rising, inBracket(math.NaN()), "", "malformed"},
		{rising, inBracket(1, 1), "", "malformed"},
		{rising, straying(inBracket(1), -1e-300), "", "strayed"},
		{rising, straying(inBracket(1), 4), "", ""},
		{rising, unfinished(inBracket()), "", "gave_up"},
		{rising, straying(inBracket(), math.NaN()), "gave_up", "gave_up,strayed"},
		{apart, inBracket(), "", ""},
		{apart, inBracket(1), "", "false_claim"},
		{apart, inBracket(2), "", "false_claim"},
		{apart, unfinished(inBracket()), "", ""},
		{apart, inBracket(), "gave_up", ""},
		{apart, straying(inBracket(), 5), "gave_up", "strayed"},
		{apart, inBracket(), "crash", "crash"},
		{bracketCase(t, 1, 4, -1, 1), inBracket(), "", "missed"},
		{bracketCase(t, 1, 1, -1, 1), inBracket(), "", ""},
		{bracketCase(t, 0, 4, 1, -2, 1), inBracket(), "", ""},  // a double root need not be found,
		{bracketCase(t, 0, 4, 1, -2, 1), inBracket(1), "", ""}, // but may be
		{bracketCase(t, 0, 4, -1e-200, 1e-200), inBracket(), "", "missed"},
		{bracketCase(t, 0, 1, 0, 0, 0, 5e-324), inBracket(0.25), "", ""}, // f underflows to 0
		{bracketCase(t, 0, 9, -1e-323, 5e-324), inBracket(8), "", "false_claim"},
		{bracketCase(t, 0, math.MaxFloat64, -1, 1, 0), inBracket(math.MaxFloat64), "", "false_claim"},
		{overflowing, inBracket(1), "", ""},
		{overflowing, inBracket(1e199), "", "false_claim"},
		{overflowing, inBracket(), "", skip},
		{overflowing, inBracket(math.Inf(1)), "", skip},
		{overflowing, straying(inBracket(1), math.NaN()), "", skip},
		{overflowing, inBracket(), "timeout", skip},
	} {
		var j judge.Judge
		kinds := j.Examine(test.c, test.a)
		if fault, _ := judge.ParseKindSet(test.fault); fault != 0 {
			kinds = j.ExamineFault(test.c, test.a, fault)
		}
		got := kinds.String()
		if j.Skipped() {
			got += skip
		}
		if got != test.want {
			t.Errorf("%d: %v on [%v, %v] with %v is %q, not %q", i, test.c, test.c.Lo, test.c.Hi, test.a.Points, got, test.want)
		}
	}
}

func TestWhatBisectionNeeds(t *testing.T) {
	for want, c := range map[int]*family.Case{
		0: bracketCase(t, 1, 4, -1, 1), 2: bracketCase(t, -5e-324, 5e-324, 0, 1), 23: bracketCase(t, 0, 4, -1, 1),
		1046: bracketCase(t, -math.MaxFloat64, math.MaxFloat64, -0.5, 0.5),
	} {
		var j judge.Judge
		if j.Examine(c, inBracket()); j.Bisection() != want {
			t.Errorf("on [%v, %v] it needs %d evaluations, not %d", c.Lo, c.Hi, want, j.Bisection())
		}
	}
}

// slowFunction rounds each exact product and sum by itself.
func slowFunction(c *family.Case, x float64) float64 {
	round := func(exact *big.Rat) float64 {
		if c.Precision == family.Float32 {
			single, _ := exact.Float32()
			return float64(single)
		}
		double, _ := exact.Float64()
		return double
	}
	exact := func(x float64) *big.Rat { return new(big.Rat).SetFloat64(x) }
	value := c.Coef[c.Degree()]
	for _, coef := range slices.Backward(c.Coef[:c.Degree()]) {
		if math.IsInf(value, 0) {
			value *= x
		} else if value = round(exact(value).Mul(exact(value), exact(x))); !math.IsInf(value, 0) {
			value = round(exact(value).Add(exact(value), exact(coef)))
		}
	}
	return value
}

// A root that is called false must have no true root, and no zero or other sign of f, within h.
// And one must be called false if p is plainly far from 0 all over that stretch.
func TestFalseRootsInBrackets(t *testing.T) {
	dice, accused, plain := rand.New(rand.NewPCG(5, 6)), 0, 0
	for _, p := range []family.Precision{family.Float64, family.Float32} {
		for _, name := range family.Names() {
			plan, err := family.NewPlan(family.Selection{Family: name, M: 5, Precision: p, MinDegree: 1, MaxDegree: 9, Sample: 150})
			if err != nil {
				t.Fatal(err)
			}
			maker := plan.Maker()
			var c family.Case
			for id := range plan.IDs(family.Range{End: plan.Len()}) {
				maker.Make(&c, id)
				j := judge.Judge{Tol: judge.Tolerances{X: []float64{0, 1e-6, 1e-2}[dice.IntN(3)]}, Ulps: []float64{0x1p-10, 100}[dice.IntN(2)]}
				roots, x := c.AppendRealRoots(nil), c.Lo/2+c.Hi/2
				if len(roots) > 0 {
					x = roots[dice.IntN(len(roots))].Float()
				}
				x = min(max(p.Round(x+dice.NormFloat64()*math.Ldexp(max(math.Abs(x), c.Unit()), -dice.IntN(p.Bits()))), c.Lo), c.Hi)
				if got, want := judge.Function(&c, x), slowFunction(&c, x); got != want && !math.IsNaN(want) {
					t.Fatalf("%v: f(%v) is %v, not %v", c, x, want, got)
				}
				h := 2*j.Tol.For(&c).X + 16*(p.Next(math.Abs(x), math.Inf(1))-math.Abs(x))
				keepsSign, least, most := true, math.Inf(1), 0.0
				sizes := family.Case{Coef: slices.Clone(c.Coef), Precision: p}
				for k, coef := range c.Coef {
					sizes.Coef[k] = math.Abs(coef)
				}
				for step := -64; step <= 64; step++ {
					at := x + h*float64(step)/64
					value := judge.Function(&c, at) * math.Copysign(1, judge.Function(&c, x))
					keepsSign, least, most = keepsSign && value > 0, min(least, value), max(most, judge.Function(&sizes, math.Abs(at)))
				}
				isFalse := j.Examine(&c, inBracket(x)).Has(judge.FalseClaim)
				hasRoot := slices.ContainsFunc(roots, func(r family.RealRoot) bool { return x-h < r.Lo && r.Hi < x+h })
				if isFalse && (hasRoot || !keepsSign) {
					t.Errorf("%v in %v: %v is wrongly called false", c, p, x)
				}
				isPlain := c.Coef[0] != 0 && h < math.Abs(x)/1e4 && least > most/100 && least > p.Smallest()/p.Ulp()
				if isPlain && !isFalse {
					t.Errorf("%v in %v: %v passes", c, p, x)
				}
				accused, plain = accused+len(j.Verdict(&c, inBracket(x)).Findings), plain+map[bool]int{true: 1}[isPlain]
			}
		}
	}
	if accused < 300 || plain < 30 {
		t.Errorf("only %d were accused, of which %d plainly", accused, plain)
	}
}
