package round

import "math"

// AtLeast is max, but returns the limit if either number is NaN, as the vector instruction does.
func AtLeast(x, limit float64) float64 {
	if x > limit {
		return x
	}
	return limit
}

// AtMost is min, but returns the limit if either number is NaN.
func AtMost(x, limit float64) float64 {
	if x < limit {
		return x
	}
	return limit
}

// Spacing returns a step that is at least the distance from x to either of its
// neighbours, and about twice that at most unless x is tiny.
func Spacing(x float64) float64 { return float64(math.Abs(x)*0x1p-52) + 0x1p-1022 }
