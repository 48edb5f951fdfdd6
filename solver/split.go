package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
)

// isVast reports whether [lo, hi] spans so many orders of magnitude that
// halving would take too long to get from its far end to its near one.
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

// vastMiddle splits by exponent, and keeps the near part short so that roots of
// ordinary size are reached early.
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

// spacing returns a step that moves t to another float64.
func spacing(t float64) float64 { return float64(math.Abs(t)*0x1p-52) + 0x1p-1022 }

// clamp returns the finite point of [lo, hi] nearest to t, or the lowest for a NaN.
func clamp(t, lo, hi float64) float64 {
	t = atMost(atLeast(t, lo), hi)
	return atMost(atLeast(t, -math.MaxFloat64), math.MaxFloat64)
}

// atLeast and atMost are max and min, but return the limit for a NaN, and cost less.
func atLeast(x, limit float64) float64 {
	if x > limit {
		return x
	}
	return limit
}

func atMost(x, limit float64) float64 {
	if x < limit {
		return x
	}
	return limit
}
