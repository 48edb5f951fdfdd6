package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/interval"
)

// The interval Newton step. With f(t) in value, which does not hold zero, and
// the slopes from t in slope, f(t+h) lies in value + slope·h. Each side of t is
// cut on its own; together they cover all the paper's cases. A new end lies
// strictly past the place where that bound meets zero, so the sign of f there
// is known without evaluating it.

// cutAbove returns the part of x above t that may hold roots, if there is one.
func cutAbove(x span, t float64, value, slope interval.Interval) (span, bool) {
	sign := signOf(value)
	// |f| starts between least and most, and falls at a rate between slowest and fastest.
	least, most, slowest, fastest := value.Lo, value.Hi, -slope.Hi, -slope.Lo
	if sign == Negative {
		least, most, slowest, fastest = -value.Hi, -value.Lo, slope.Lo, slope.Hi
	}
	if fastest <= 0 {
		return x, false
	}

	// f keeps its sign for h < least/fastest. Where rounding leaves no room, or
	// the quotient is NaN, the end is t itself, whose sign is known.
	x.lo, x.signLo = atLeast(justBelow(t+justBelow(least/fastest)), t), sign
	if x.lo >= x.hi {
		return x, false
	}
	if slowest > 0 {
		// f has the other sign for h > most/slowest.
		if end := justAbove(t + justAbove(most/slowest)); end < x.hi {
			x.hi, x.signHi = end, -sign
		}
	}
	return x, true
}

// cutBelow is cutAbove for f(−x).
func cutBelow(x span, t float64, value, slope interval.Interval) (span, bool) {
	x, ok := cutAbove(x.reflected(), -t, value, interval.Interval{Lo: -slope.Hi, Hi: -slope.Lo})
	return x.reflected(), ok
}

func (x span) reflected() span { return span{-x.hi, -x.lo, x.signHi, x.signLo} }

// justAbove returns a number above every real that rounds to x: it adds at
// least the gap to the next float64. An overflow gives +∞ or NaN, and neither
// moves an end.
func justAbove(x float64) float64 { return x + spacing(x) }

// justBelow returns a number below every real that rounds to x. An x of +∞
// stands for a real above the largest float64.
func justBelow(x float64) float64 {
	if x > math.MaxFloat64 {
		return math.MaxFloat64
	}
	return x - spacing(x)
}
