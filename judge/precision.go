package judge

import "math"

// All that the verdicts assume of the format that a solver computes in, which is float64.
// The limits elsewhere in this package are those of the judge's own arithmetic.
const (
	ulp = 0x1p-52
	// noise, times S, is how large a value may be for the format not to tell it from 0.
	noise = 0x1p-40
	// subnormalMargin is always allowed around a root, since among subnormals a relative error means little.
	subnormalMargin                   = 0x1p-1064
	smallest, smallestNormal, largest = math.SmallestNonzeroFloat64, 0x1p-1022, math.MaxFloat64
)

// isExtreme reports whether the floats next to z may be further from it than an ulp of its size.
func isExtreme(z complex128) bool {
	size := max(math.Abs(real(z)), math.Abs(imag(z)))
	return size < smallestNormal || size >= largest
}

// gapAt returns the larger of the distances from x to the finite floats next to it. Neither is rounded.
func gapAt(x float64) float64 {
	size := math.Abs(x)
	return max(math.Nextafter(size, largest)-size, size-math.Nextafter(size, 0))
}

// outward turns the largest float of either sign into an infinity.
func outward(x float64) float64 {
	if math.Abs(x) == largest {
		return 2 * x
	}
	return x
}

// nearestFinite puts an infinity where the root that it stands for has its Float.
func nearestFinite(x float64) float64 {
	if math.IsInf(x, 0) {
		return math.Copysign(largest, x)
	}
	return x
}
