// Package window cuts the domain of a polynomial into windows. In each, x and the
// polynomial are scaled by powers of two, so that neither overflows or underflows.
// Package poly makes the windows, and package solver searches them.
package window

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
)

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

// BackendOf returns the back end of a solver.Function if that is package poly's own, which sets this too.
// Only then are the margins of its batches read: a type that embeds an Evaluator, and changes
// its bounds into those of another function, need not know of them.
var BackendOf = func(any) (_ asm.Backend, isPolynomial bool) { return asm.Auto, false }

// PowerOfTwo returns 2^n, or 0 if that is not a normal float.
func PowerOfTwo(n int) float64 {
	if n < -1022 || n > 1023 {
		return 0
	}
	return math.Float64frombits(uint64(n+1023) << 52)
}

// Scale is [math.Ldexp], but quicker where 2^n is a normal float.
func Scale(x float64, n int) float64 {
	if factor := PowerOfTwo(n); factor != 0 {
		return float64(x * factor)
	}
	return math.Ldexp(x, n)
}

// ScaleUp returns x·2^n, rounded up.
func ScaleUp(x float64, n int) float64 {
	if scaled := float64(x * PowerOfTwo(n)); IsNormal(scaled) {
		return scaled
	}
	// Only an underflow or an overflow rounds, and by less than one float.
	// Scaling back loses no bit, so it shows which way.
	scaled := Scale(x, n)
	if Scale(scaled, -n) < x {
		return math.Nextafter(scaled, math.Inf(1))
	}
	return scaled
}

// IsNormal reports whether x is finite and above the smallest normal float in size. If it is the result of scaling, it is then exact.
func IsNormal(x float64) bool { return math.Abs(x) > 0x1p-1022 && math.Abs(x) <= math.MaxFloat64 }

// ScaleDown returns x·2^n, rounded down.
func ScaleDown(x float64, n int) float64 { return -ScaleUp(-x, n) }
