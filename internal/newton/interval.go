package newton

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/round"
)

// Section 2 of the paper: the interval version of Newton's step.

// Bounds is the interval [Lo, Hi]. NaN counts as no bound.
type Bounds struct{ Lo, Hi float64 }

// Times returns the bounds multiplied by 1 or −1.
func (b Bounds) Times(sign float64) Bounds {
	if sign < 0 {
		return Bounds{-b.Hi, -b.Lo}
	}
	return b
}

// Remainder is the part of [t, end] that may hold roots.
type Remainder struct {
	Exists    bool    // if not, f > 0 on all of [t, end], and the rest means nothing
	Near, Far float64 // its ends; f > 0 from t up to Near
	Crossed   bool    // f < 0 from Far up to end; if not, Far is end
}

// Cut takes the step on [t, end], where f(t) lies in value, which is positive, and
// f(t+h) in value + slope·h. The other cases come from replacing f by −f, or x by −x.
//
// A new end lies strictly past the place where a bound on f meets zero, so the
// sign of f there is known without evaluating it.
func Cut(t, end float64, value, slope Bounds) Remainder {
	fastestFall, slowestFall := -slope.Lo, -slope.Hi

	// Each end is t + h, in arithmetic that rounds to nearest, with a relative error of at most
	// u = 2^−53. Three roundings touch h, which is scaled by 4u against them. Two touch t,
	// which is moved by 4u·|t|, and by far more than any underflow loses.
	const shorter, longer = 1 - 0x1p-51, 1 + 0x1p-51
	margin := float64(2 * round.Spacing(t))

	// f stays positive for h < value.Lo/fastestFall. An overflow proves only that a number is
	// beyond MaxFloat64. Where there is no room, or a NaN, the end is t, whose sign is known.
	h := round.AtMost(math.MaxFloat64, value.Lo/fastestFall)
	near := round.AtLeast(round.AtMost(math.MaxFloat64, t-margin+float64(h*shorter)), t)
	left := Remainder{Exists: !(fastestFall <= 0) && near < end, Near: near, Far: end}

	// f is negative for h > value.Hi/slowestFall. An overflow or a NaN moves nothing.
	h = value.Hi / slowestFall
	if far := t + margin + float64(h*longer); slowestFall > 0 && far < end {
		left.Far, left.Crossed = far, true
	}
	return left
}
