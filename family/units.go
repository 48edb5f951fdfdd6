package family

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/count"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// units are the sizes, as powers of two, of which a case's tolerances are
// fractions. With fixed tolerances, any answer would do for tiny roots.
type units struct{ x, value int }

// givenTolerances are those that a listed polynomial came with, or nil.
type givenTolerances struct{ x, w, c *float64 }

// unitsOf takes for x the power of 256 that is nearest to the size of the smallest
// root other than 0, so that ordinary polynomials have the unit 1. For values it
// takes the smaller of the highest and the lowest term there.
func unitsOf(coef []float64) units {
	coef = floatpoly.WithoutLeadingZeros(coef)
	degree, low := len(coef)-1, 0
	for coef[low] == 0 {
		low++
	}
	// log₂ of the x at which another term first matches the lowest is fall/run.
	lowest, fall, run := floatpoly.Exponent(coef[low]), 1, 0
	for i, c := range coef[low+1:] {
		if c == 0 { // tested apart, so that the toss-up below needs no branch
			continue
		}
		if f := lowest - floatpoly.Exponent(c); f*run < fall*(i+1) {
			fall, run = f, i+1
		}
	}
	var u units
	if run > 0 {
		half := 4 * run
		if fall < 0 {
			half = -half
		}
		u.x = 8 * ((fall + half) / (8 * run)) // a half rounds away from 0
	}
	u.value = min(floatpoly.Exponent(coef[degree])+degree*u.x, lowest+low*u.x)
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
	if unit != 0 {
		tol = floatpoly.Ldexp(tol, unit)
	}
	if tol > math.MaxFloat64 {
		return math.MaxFloat64
	}
	return tol
}

// rootBound returns a power of two beyond every root, or else the largest float.
// By Fujiwara's theorem no root exceeds twice the largest |c[d−i]/c[d]|^(1/i), and
// each such quotient is below 2 to the difference of the exponents, plus 1.
func rootBound(coef []float64, p Precision) float64 {
	coef = floatpoly.WithoutLeadingZeros(coef)
	degree := len(coef) - 1
	leading, rise, run := floatpoly.Exponent(coef[degree]), -1, 0 // the largest quotient of exponents is rise/run
	for k, c := range coef[:degree] {
		if c == 0 { // tested apart, so that the toss-up below needs no branch
			continue
		}
		if r := floatpoly.Exponent(c) - leading + 1; r*run > rise*(degree-k) {
			rise, run = r, degree-k
		}
	}
	if run == 0 {
		return 1 // no root but 0
	}
	format := &formats[p]
	if exponent := 1 + count.DivideUp(rise, run); exponent <= format.highestBit {
		return floatpoly.Ldexp(1, max(exponent, format.lowestBit))
	}
	return format.largest
}
