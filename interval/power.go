package interval

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/ball"
	"github.com/rootsweep/rootsweep/internal/round"
)

// Pown returns x^n. Any number to the power 0 is 1, and zero has no negative powers.
func (x Interval) Pown(n int) Interval {
	switch {
	case x.IsEmpty() || n < 0 && x.isZero():
		return Empty()
	case n == 0:
		return Interval{1, 1}
	case n == 1:
		return x
	case n == 2:
		return x.Sqr()
	case n == -1:
		return x.Recip()
	case n%2 == 0 || x.Lo >= 0:
		return x.Abs().pownOfMagnitudes(n)
	case x.Hi <= 0:
		return x.Abs().pownOfMagnitudes(n).Neg()
	}
	return Interval{0, x.Hi}.pownOfMagnitudes(n).Hull(Interval{0, -x.Lo}.pownOfMagnitudes(n).Neg())
}

// pownOfMagnitudes is Pown for x ≥ 0, where it is monotone.
func (x Interval) pownOfMagnitudes(n int) Interval {
	return x.hullOfEnds(func(t float64) Interval { return pownAt(t, n) })
}

// pownAt encloses t^n, or its limit if t is 0 or +Inf.
func pownAt(t float64, n int) Interval {
	if t == 0 || math.IsInf(t, 1) {
		if (t == 0) == (n > 0) {
			return Interval{}
		}
		return Point(math.Inf(1))
	}
	// A ball always has some radius, so powers that are floats are found apart.
	if power, ok := exactPown(t, n); ok {
		return Interval{power, power}
	}
	if _, exp := math.Frexp(t); (math.Abs(float64(exp))+1)*math.Abs(float64(n)) < 800 {
		return fromBall(ball.Exact(t).Pown(n)) // far from overflow and underflow
	}
	return scaled(ball.Exact(t).PownScaled(n))
}

// exactPown returns t^n if squaring and multiplying reaches it without rounding.
func exactPown(t float64, n int) (power float64, ok bool) {
	exactProduct := func(a, b float64) bool { return round.MulDown(a, b) == round.MulUp(a, b) }
	if n < 0 {
		if round.DivDown(1, t) != round.DivUp(1, t) {
			return 0, false
		}
		t = 1 / t
	}
	for power = 1; n != 0; n /= 2 {
		if n%2 != 0 {
			if !exactProduct(power, t) {
				return 0, false
			}
			power *= t
		}
		if n/2 != 0 && !exactProduct(t, t) {
			return 0, false
		}
		t *= t
	}
	return power, true
}

// Exp returns e^x.
func (x Interval) Exp() Interval {
	return x.hullOfEnds(func(t float64) Interval {
		// Beyond ±800 the value is outside the floats, and has the same bounds as there.
		power := scaled(ball.Exact(min(max(t, -800), 800)).ExpScaled())
		if t >= 0 {
			power.Lo = max(power.Lo, 1)
		}
		if t <= 0 {
			power.Hi = min(power.Hi, 1)
		}
		return power
	})
}

// Log returns the natural logarithms of the positive members of x.
func (x Interval) Log() Interval {
	if x.IsEmpty() || x.Hi <= 0 {
		return Empty()
	}
	return x.hullOfEnds(func(t float64) Interval {
		switch {
		case t <= 0:
			return Interval{math.Inf(-1), -745} // below the logarithm of any float
		case t == 1:
			return Interval{}
		case math.IsInf(t, 1):
			return Point(t)
		}
		return fromBall(ball.Exact(t).Log())
	})
}

// hullOfEnds returns the range over x of a monotone function, given as its
// enclosure at a point.
func (x Interval) hullOfEnds(at func(float64) Interval) Interval {
	switch {
	case x.IsEmpty():
		return Empty()
	case x.Lo == x.Hi:
		return at(x.Lo)
	}
	return at(x.Lo).Hull(at(x.Hi))
}

func fromBall(b ball.Ball) Interval {
	lo, hi := b.Bounds()
	return Interval{lo, hi}
}

// scaled encloses fraction·2^exp, for a fraction between 1/4 and 4. The factor
// comes in two halves, each of them a float, and each product is rounded outward.
func scaled(fraction ball.Ball, exp int) Interval {
	exp = min(max(exp, -1100), 1100) // further out, the bounds are the same
	first, second := math.Ldexp(1, exp/2), math.Ldexp(1, exp-exp/2)
	lo, hi := fraction.Bounds()
	return Interval{round.MulDown(round.MulDown(lo, first), second), round.MulUp(round.MulUp(hi, first), second)}
}
