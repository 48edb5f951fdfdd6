package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/newton"
)

// Algorithm 2 of the paper: the modified Newton method.

// FloatNewton is the paper's modified Newton method in plain floating point.
// f returns the value and the derivative of a function that is monotone on the
// finite interval [lo, hi]. The result is an interval across which the computed
// values change sign, no wider than tolX or with values less than tolW apart,
// or as narrow as float64 allows; ok is false if they do not change sign on
// [lo, hi]. Unlike [Solve], it takes those values on trust, and proves nothing.
func FloatNewton(f func(t float64) (w, d float64), lo, hi, tolX, tolW float64) (rootLo, rootHi float64, ok bool) {
	type end struct {
		t, w, d float64
		tried   bool // a step from here has been taken
	}
	at := func(t float64) end {
		w, d := f(t)
		return end{t: t, w: w, d: d}
	}
	left, right := at(lo), at(hi)
	if !(lo <= hi && (left.w <= 0 && right.w >= 0 || left.w >= 0 && right.w <= 0)) {
		return 0, 0, false
	}

	previous := end{d: math.NaN()}
	halve := false
	for right.t-left.t > tolX && math.Abs(right.w-left.w) >= tolW && canSplit(left.t, right.t) {
		from := &left
		if math.Abs(right.w) < math.Abs(left.w) {
			from = &right
		}
		if from.w == 0 {
			return from.t, from.t, true
		}
		t, stepped := middle(left.t, right.t), false
		if !halve && !from.tried {
			modified := newton.Modified(newton.UpToThird(from.w, from.d, math.NaN(), math.NaN(), newton.Secant(from.t, from.d, previous.t, previous.d)))
			step := modified.ToRoot + modified.Past
			from.tried, previous = true, *from
			if next := from.t + step; 2*math.Abs(step) <= right.t-left.t && left.t < next && next < right.t {
				t, stepped = next, true
			}
		}
		next, moved := at(t), &right
		if (next.w < 0) == (left.w < 0) {
			moved = &left
		}
		// A step that failed to cross the root shows that the model is poor here.
		halve = stepped && moved == from
		*moved = next
	}
	return left.t, right.t, true
}
