package interval

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/ball"
	"github.com/rootsweep/rootsweep/internal/round"
)

// Below small, sin t, tan t and atan t differ from t by less than |t|³/2,
// which is less than the gap to the next float.
const small = 0x1p-27

// Pi returns the tightest interval around π.
func Pi() Interval { return fromBall(ball.Pi()) }

// Sin returns the sine of x.
func (x Interval) Sin() Interval {
	sin, _ := x.SinCos()
	return sin
}

// Cos returns the cosine of x.
func (x Interval) Cos() Interval {
	_, cos := x.SinCos()
	return cos
}

// SinCos returns the sine and the cosine of x, for the cost of one of them.
func (x Interval) SinCos() (sin, cos Interval) {
	whole := Interval{-1, 1}
	switch {
	case x.IsEmpty():
		return Empty(), Empty()
	case x.Wid() > period:
		return whole, whole
	}
	a := reduceEnds(x)
	sin, cos = sinCosAt(x.Lo, a.lo)
	if x.Lo < x.Hi {
		sinHi, cosHi := sinCosAt(x.Hi, a.hi)
		sin, cos = sin.Hull(sinHi), cos.Hull(cosHi)
	}
	// Both functions are monotone between multiples of π/2.
	if a.passes(0) {
		cos.Hi = 1
	}
	if a.passes(1) {
		sin.Hi = 1
	}
	if a.passes(2) {
		cos.Lo = -1
	}
	if a.passes(3) {
		sin.Lo = -1
	}
	return sin.Intersect(whole), cos.Intersect(whole)
}

func sinCosAt(t float64, angle ball.Angle) (sin, cos Interval) {
	switch {
	case t == 0:
		return Interval{}, Interval{1, 1}
	case math.Abs(t) < small:
		return oneStep(t, 0), oneStep(1, 0)
	}
	s, c := angle.SinCos()
	return fromBall(s), fromBall(c)
}

// Tan returns the tangent of x, which is [Entire] if x holds a pole.
func (x Interval) Tan() Interval {
	switch {
	case x.IsEmpty():
		return Empty()
	case x.Wid() > period:
		return Entire()
	}
	a := reduceEnds(x)
	if a.passes(1) || a.passes(3) {
		return Entire()
	}
	tan := tanAt(x.Lo, a.lo)
	if x.Lo < x.Hi {
		tan.Hi = tanAt(x.Hi, a.hi).Hi
	}
	return tan
}

func tanAt(t float64, angle ball.Angle) Interval {
	if math.Abs(t) < small {
		return oneStep(t, 2*t)
	}
	sin, cos := angle.SinCos()
	return fromBall(sin.Div(cos))
}

// Atan returns the arc tangent of x.
func (x Interval) Atan() Interval {
	return x.hullOfEnds(func(t float64) Interval {
		if math.Abs(t) < small {
			return oneStep(t, 0)
		}
		// From 2^100 on, the value lies between the two floats around π/2.
		return fromBall(ball.Exact(min(max(t, -0x1p100), 0x1p100)).Atan())
	})
}

// oneStep returns the interval from t to the next float towards the target.
func oneStep(t, target float64) Interval {
	switch {
	case target > t:
		return Interval{t, round.NextUp(t)}
	case target < t:
		return Interval{round.NextDown(t), t}
	}
	return Interval{t, t}
}

// period is just above 2π.
const period = 6.2832

// arc is an interval no wider than period, with its ends reduced modulo 4π.
type arc struct {
	lo, hi      ball.Angle
	first, last int // the multiples of π/2 that it may hold
}

func reduceEnds(x Interval) arc {
	a := arc{lo: ball.Exact(x.Lo).Reduce()}
	a.hi = a.lo
	if x.Lo < x.Hi {
		a.hi = ball.Exact(x.Hi).Reduce()
	}
	// The ends are at most five quarters apart, so the difference modulo 8 is
	// the true one. The multiple nearest an end is left out only if the end is
	// proved to be on the far side of it.
	a.first = a.lo.Quarters
	a.last = a.first + (a.hi.Quarters-a.lo.Quarters)&7
	if fromBall(a.lo.Rest).Lo > 0 {
		a.first++
	}
	if fromBall(a.hi.Rest).Hi < 0 {
		a.last--
	}
	return a
}

// passes reports whether the arc may hold a point quarter·π/2 + 2kπ.
func (a arc) passes(quarter int) bool { return a.first+(quarter-a.first)&3 <= a.last }
