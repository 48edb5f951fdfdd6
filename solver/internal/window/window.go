// Package window cuts the domain of a polynomial into windows. In each, x and the
// polynomial are scaled by powers of two, so that neither overflows or underflows.
// Package poly makes the windows, and package solver searches them.
package window

import "math"

// Window is a part of the domain, in the variable y = x/2^Shift. The function
// to search there is f(x)/2^Gain.
type Window struct {
	Lo, Hi      float64 // of y
	Shift, Gain int
}

// Headroom is about the exponent of the largest term in a window, after scaling.
const Headroom = 300

// Lens is a solver.Function that shows another through one window at a time.
type Lens interface {
	// Windows returns windows, from left to right, that hold every root in [lo, hi].
	Windows(lo, hi float64) []Window
	// Focus makes the lens the function of a window.
	Focus(w Window)
}

// LensFor returns a lens for a solver.Function, or nil if that is to be searched
// on [lo, hi] as it is. Package poly sets it. It is not a method of poly.Evaluator,
// because a type that embeds one to compute some other function would inherit it.
var LensFor = func(_ any, _, _ float64) Lens { return nil }

// IsPolynomial reports whether a solver.Function is package poly's own, which sets this too.
// Only then are the margins of its batches read: a type that embeds an Evaluator, and changes
// its bounds into those of another function, need not know of them.
var IsPolynomial = func(any) bool { return false }

// ScaleUp returns x·2^n, rounded up.
func ScaleUp(x float64, n int) float64 {
	// Only an underflow or an overflow rounds, and by less than one float.
	// Scaling back loses no bit, so it shows which way.
	scaled := math.Ldexp(x, n)
	if math.Ldexp(scaled, -n) < x {
		return math.Nextafter(scaled, math.Inf(1))
	}
	return scaled
}

// ScaleDown returns x·2^n, rounded down.
func ScaleDown(x float64, n int) float64 { return -ScaleUp(-x, n) }
