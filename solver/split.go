package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/internal/round"
)

// isVast reports whether [lo, hi] spans so many orders of magnitude that
// halving would take too long to get from its far end to its near one. No part of
// an interval is vast unless the whole is.
//
//kernel:omit
func isVast(lo, hi float64) bool {
	const ratio = asm.Vast
	return hi-lo > ratio && (lo <= 0 && hi >= 0 || lo > 0 && hi/ratio > lo || hi < 0 && lo/ratio < hi ||
		hi-lo > math.MaxFloat64)
}

// middle returns a finite point of [lo, hi] at which to split it: strictly
// inside, if any float64 is.
func middle(lo, hi float64) float64 {
	if isVast(lo, hi) {
		return vastMiddle(lo, hi)
	}
	return lo + float64((hi-lo)/2)
}

// vastMiddle splits by exponent, and keeps the near part short so that roots of ordinary
// size are reached early: the cuts are at 16, 4096, …, and each doubles the exponent.
func vastMiddle(lo, hi float64) float64 {
	switch {
	case lo < 0 && hi > 0:
		return 0
	case hi <= 0:
		return -vastMiddle(-hi, -lo)
	case lo > math.MaxFloat64/2:
		return math.MaxFloat64
	}
	near := max(lo, 1)
	return min(16*near*near, math.Sqrt(near)*math.Sqrt(min(hi, math.MaxFloat64)))
}

func canSplit(lo, hi float64) bool {
	t := middle(lo, hi)
	return lo < t && t < hi
}

// clamp returns the finite point of [lo, hi] nearest to t, or the lowest for a NaN.
func clamp(t, lo, hi float64) float64 { return finite(round.AtMost(round.AtLeast(t, lo), hi)) }

// finite returns the finite number nearest to a point of the domain.
func finite(t float64) float64 {
	if isInfinite(t) {
		return math.Copysign(math.MaxFloat64, t)
	}
	return t
}

// isInfinite is asked only of points of the domain, so it is false unless that is vast.
//
//kernel:omit
func isInfinite(t float64) bool { return math.IsInf(t, 0) }
