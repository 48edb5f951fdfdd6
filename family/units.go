package family

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// units are the sizes, as powers of two, of which a case's tolerances are
// fractions. With fixed tolerances, any answer would do for tiny roots.
type units struct{ x, value int }

// givenTolerances are those that a listed polynomial came with, or nil.
type givenTolerances struct{ x, w, c *float64 }

// exponent returns ⌊log₂|x|⌋ of a finite x that is not 0.
func exponent(x float64) int {
	if biased := int(math.Float64bits(x) >> 52 & 0x7ff); biased > 0 {
		return biased - 1023
	}
	return math.Ilogb(x)
}

// unitsOf takes for x the power of 256 that is nearest to the size of the smallest
// root other than 0, so that ordinary polynomials have the unit 1. For values it
// takes the smaller of the highest and the lowest term there.
func unitsOf(coef []float64) units {
	coef = floatpoly.WithoutLeadingZeros(coef)
	degree, low := len(coef)-1, 0
	for coef[low] == 0 {
		low++
	}
	smallest := math.Inf(1) // log₂ of the x at which another term first matches the lowest
	for k := low + 1; k <= degree; k++ {
		if coef[k] != 0 {
			smallest = min(smallest, float64(exponent(coef[low])-exponent(coef[k]))/float64(k-low))
		}
	}
	var u units
	if low < degree {
		u.x = 8 * int(math.Round(smallest/8))
	}
	u.value = min(exponent(coef[degree])+degree*u.x, exponent(coef[low])+low*u.x)
	return u
}

// Tolerances returns the τ_x, τ_w and τ_c for this case, given those of a sweep.
// In the paper's family they are the same. Elsewhere they are scaled to the size
// of the case's roots and values, unless a listed polynomial has its own.
// Then they are rounded up to the case's precision, but not beyond its largest float.
func (c *Case) Tolerances(tolX, tolW, tolC float64) (float64, float64, float64) {
	if c.Family != Wilkinson {
		tolX, tolW, tolC = scaleTolerance(tolX, c.units.x, c.given.x), scaleTolerance(tolW, c.units.value, c.given.w), scaleTolerance(tolC, c.units.x, c.given.c)
	}
	if p := c.Precision; p != Float64 {
		return p.roundTolerance(tolX), p.roundTolerance(tolW), p.roundTolerance(tolC)
	}
	return tolX, tolW, tolC
}

func (p Precision) roundTolerance(tol float64) float64 {
	if tol > p.Largest() {
		return p.Largest()
	}
	return p.RoundUp(tol)
}

// Unit returns the length of which the case's τ_x is a fraction: 1 in the paper's
// family, and elsewhere about the size of the smallest root other than 0.
func (c *Case) Unit() float64 {
	if c.Family == Wilkinson {
		return 1
	}
	return max(scaleTolerance(1, c.units.x, nil), c.Precision.Smallest())
}

func scaleTolerance(tol float64, unit int, given *float64) float64 {
	if given != nil {
		return *given
	}
	return min(math.Ldexp(tol, unit), math.MaxFloat64)
}

// rootBound returns a power of two beyond every root, or else the largest float.
// By Fujiwara's theorem no root exceeds twice the largest |c[d−i]/c[d]|^(1/i), and
// each such quotient is below 2 to the difference of the exponents, plus 1.
func rootBound(coef []float64, p Precision) float64 {
	coef = floatpoly.WithoutLeadingZeros(coef)
	degree, largest := len(coef)-1, math.Inf(-1)
	for k, c := range coef[:degree] {
		if c != 0 {
			largest = max(largest, math.Ceil(float64(exponent(c)-exponent(coef[degree])+1)/float64(degree-k)))
		}
	}
	if math.IsInf(largest, -1) {
		return 1 // no root but 0
	}
	return min(max(math.Ldexp(2, int(largest)), p.Smallest()), p.Largest())
}
