// Package brackets has a careful bisection for tests, and the faults that can be planted in it.
package brackets

import (
	"errors"
	"math"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/harness"
)

// Faults has the kind of failure that each must be found as.
var Faults = map[string]harness.Kind{
	"zero at an end":     harness.Missed,
	"zero at an iterate": harness.FalseClaim,
	"no check of signs":  harness.FalseClaim,
	"product":            harness.FalseClaim,
	"midpoint overflows": harness.Strayed,
	"assumes rising":     harness.FalseClaim,
	"stops early":        harness.FalseClaim,
	"looks outside":      harness.Strayed,
}

// Bisection computes in a precision. It is sound unless it is given one of the Faults, or "stalls",
// which makes it the method of false position for its first few hundred steps.
func Bisection(precision family.Precision, fault string) harness.BracketFunc {
	round := precision.Round
	differ := func(x, y float64) bool {
		if fault == "product" {
			return round(x*y) < 0
		}
		return x < 0 && y > 0 || x > 0 && y < 0
	}
	return func(p harness.Problem, f func(float64) float64) (float64, bool, error) {
		a, b := p.Lo, p.Hi
		fa, fb := f(a), f(b)
		if fault == "looks outside" && fa == fb {
			f(precision.Next(b, math.Inf(1)))
		}
		switch {
		case fa == 0 && fault != "zero at an end":
			return a, true, nil
		case fb == 0:
			return b, true, nil
		case fault != "no check of signs" && math.Signbit(fa) == math.Signbit(fb), fa == 0:
			return 0, false, nil
		}
		for step := 0; ; step++ {
			x := round(round(a/2) + round(b/2))
			if fault == "midpoint overflows" {
				x = round(a + round(round(b-a)/2))
			}
			if secant := round(a - fa*(b-a)/(fb-fa)); fault == "stalls" && step < 300 && a < secant && secant < b {
				x = secant
			}
			if x == a || x == b || b-a <= p.Tol.X || fault == "stops early" && b-a <= 16*p.Tol.X {
				return min(max(x, a), b), true, nil
			}
			switch fx := f(x); {
			case math.IsNaN(fx) || math.IsInf(x, 0):
				return 0, false, errors.New("not a number")
			case fx == 0 && fault != "zero at an iterate":
				return x, true, nil
			case fault == "assumes rising" && fx > 0, fault != "assumes rising" && differ(fa, fx):
				b, fb = x, fx
			default:
				a, fa = x, fx
			}
		}
	}
}
