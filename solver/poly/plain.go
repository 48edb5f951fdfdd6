package poly

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/count"
)

// notPlain is a reach that no domain is within.
const notPlain = -1

// plainReach returns how far from 0 a polynomial can be searched as it is, which
// is faster than in windows. Such a polynomial is like the paper's: it is monic,
// its coefficients are moderate, and so finite, and no root but 0 is tiny.
func plainReach(coef []float64) float64 {
	const (
		// If (x−m)^degree has exact coefficients, (m+1)^degree has fewer bits than this.
		powerBits = 60
		// If no coefficient exceeds the lowest by more than a factor 2^6 a power,
		// Fujiwara's theorem leaves no root between 0 and 1/128.
		growth  = 6 * doubling
		largest = one + 53*doubling // of any coefficient
	)
	degree := len(coef) - 1
	if degree < 1 || degree > powerBits || math.Abs(coef[degree]) != 1 {
		return notPlain
	}
	lowest := 0
	for coef[lowest] == 0 {
		lowest++
	}
	limit := magnitudeOf(coef[lowest])
	if limit < one {
		return notPlain
	}
	for _, c := range coef[lowest:] {
		if magnitudeOf(c) > limit || magnitudeOf(c) > largest {
			return notPlain
		}
		limit += growth
	}
	return float64(int64(1) << count.DivideUp(powerBits, degree))
}

// magnitude is the bits of a float without its sign. Magnitudes are in the order of the floats'
// sizes, with ∞ and NaN last, and are quicker to compare and to double.
type magnitude uint64

const (
	doubling magnitude = 1 << 53 // added to that of a normal number, it doubles the number
	one                = 1023 * doubling
)

func magnitudeOf(x float64) magnitude { return magnitude(math.Float64bits(x) << 1) }
