// Package interval is interval arithmetic on float64 with the set semantics of
// IEEE 1788: the result of an operation holds its value at every point of the
// operands where it is defined, and is empty if there is no such point.
//
// The package needs no set-up and never changes the rounding mode, so it is
// safe on any goroutine. Like Go itself, it takes for granted that no C code has
// changed that mode or turned off subnormal numbers. The arithmetic operations
// return the tightest interval; powers and elementary functions may be one float
// wider at each end.
package interval

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/round"
)

// Interval is the set of real numbers x with Lo ≤ x ≤ Hi. An infinite bound
// means that the set is unbounded on that side; infinity is never a member, so
// Lo must not be +Inf nor Hi -Inf, except in [Empty]. The zero value is {0}.
type Interval struct{ Lo, Hi float64 }

// Empty returns the interval with no members.
func Empty() Interval { return Interval{math.Inf(1), math.Inf(-1)} }

// Entire returns the whole real line.
func Entire() Interval { return Interval{math.Inf(-1), math.Inf(1)} }

// Point returns the interval that holds only x. An infinity is taken for an
// overflow and gives everything beyond the floats on its side; NaN gives
// [Entire]. So a failed computation never turns into a proof.
func Point(x float64) Interval {
	switch {
	case math.Abs(x) <= math.MaxFloat64:
		return Interval{x, x}
	case x > 0:
		return Interval{math.MaxFloat64, x}
	case x < 0:
		return Interval{x, -math.MaxFloat64}
	}
	return Entire()
}

// IsEmpty reports whether x has no members.
func (x Interval) IsEmpty() bool { return !(x.Lo <= x.Hi) }

// IsEntire reports whether x is the whole real line.
func (x Interval) IsEntire() bool { return x.Lo < -math.MaxFloat64 && x.Hi > math.MaxFloat64 }

// IsBounded reports whether x is empty or has two finite ends.
func (x Interval) IsBounded() bool { return !(x.Lo < -math.MaxFloat64 || x.Hi > math.MaxFloat64) }

// Contains reports whether t is a member of x. Infinities and NaN never are.
func (x Interval) Contains(t float64) bool {
	return x.Lo <= t && t <= x.Hi && math.Abs(t) <= math.MaxFloat64
}

// Subset reports whether every member of x is a member of y.
func (x Interval) Subset(y Interval) bool { return x.IsEmpty() || y.Lo <= x.Lo && x.Hi <= y.Hi }

// Intersect returns the members common to x and y.
func (x Interval) Intersect(y Interval) Interval {
	z := Interval{max(x.Lo, y.Lo), min(x.Hi, y.Hi)}
	if z.IsEmpty() {
		return Empty()
	}
	return z
}

// Hull returns the least interval that holds x and y.
func (x Interval) Hull(y Interval) Interval {
	switch {
	case x.IsEmpty():
		return y
	case y.IsEmpty():
		return x
	}
	return Interval{min(x.Lo, y.Lo), max(x.Hi, y.Hi)}
}

// Mid returns the float nearest to the centre of x, which is a member of x. It
// is 0 for the whole line, ±MaxFloat64 for a half-line and NaN if x is empty.
func (x Interval) Mid() float64 {
	switch {
	case x.IsEmpty():
		return math.NaN()
	case x.IsEntire():
		return 0
	case math.IsInf(x.Lo, -1):
		return -math.MaxFloat64
	case math.IsInf(x.Hi, 1):
		return math.MaxFloat64
	}
	if sum := x.Lo + x.Hi; !math.IsInf(sum, 0) {
		return sum / 2
	}
	return x.Lo/2 + x.Hi/2
}

// Rad returns the least float r such that x lies within r of x.Mid(), or NaN
// if x is empty.
func (x Interval) Rad() float64 {
	mid := x.Mid()
	return max(round.SubUp(mid, x.Lo), round.SubUp(x.Hi, mid))
}

// Wid returns Hi-Lo rounded upward, or NaN if x is empty.
func (x Interval) Wid() float64 {
	if x.IsEmpty() {
		return math.NaN()
	}
	return round.SubUp(x.Hi, x.Lo)
}

// Mag returns the greatest magnitude in x, or NaN if x is empty.
func (x Interval) Mag() float64 {
	if x.IsEmpty() {
		return math.NaN()
	}
	return max(-x.Lo, x.Hi)
}

// Mig returns the least magnitude in x, or NaN if x is empty.
func (x Interval) Mig() float64 {
	if x.IsEmpty() {
		return math.NaN()
	}
	return max(x.Lo, -x.Hi, 0)
}
