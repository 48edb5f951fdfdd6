package triage

import (
	"math"
	"math/bits"
	"strconv"
	"strings"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// complexity orders specimens, by its first entry that differs. Shrinking ends because every step goes down in this order.
func (s specimen) complexity() []float64 {
	if s.staysInFamily() {
		return paperComplexity(&s.Case)
	}
	return s.polynomialComplexity()
}

func (s specimen) polynomialComplexity() []float64 {
	numbers, factored := factoredForm(&s.Case)
	polynomial := costOf(numbers)
	if !factored {
		// Roots that can be read off make a better bug report, which is worth some bits.
		polynomial = costOf(s.Coef)
		polynomial.bits += 2 * float64(s.Degree())
	}
	var ends []float64
	for _, end := range []*float64{s.recipe.Lo, s.recipe.Hi} {
		if end != nil {
			ends = append(ends, *end)
		}
	}
	domain := costOf(ends)
	return []float64{
		float64(s.Degree()), polynomial.total(), polynomial.negatives, polynomial.fractions,
		ownTolerances(s.recipe), float64(len(ends)), domain.total(),
	}
}

// factoredForm returns the leading coefficient and the roots, if those are all floats.
func factoredForm(c *family.Case) (numbers []float64, ok bool) {
	degree := floatpoly.Degree(c.Coef)
	numbers = []float64{c.Coef[degree]}
	for _, root := range c.AppendRealRoots(nil) {
		for i := 0; i < root.Multiplicity && root.Lo == root.Hi; i++ {
			numbers = append(numbers, root.Lo)
		}
	}
	return numbers, len(numbers) == degree+1
}

// extremity returns how far the exponents of a case's coefficients go from 0.
func extremity(c *family.Case) (most float64) {
	for _, x := range c.Coef {
		most = max(most, costOf([]float64{x}).scale)
	}
	return most
}

// cost is how hard some numbers are to read. Zeros are free.
type cost struct {
	bits      float64 // that are significant
	scale     float64 // how far the exponents are from 0
	negatives float64
	fractions float64 // this prefers 5 to 7
}

func (c cost) total() float64 { return 2*c.bits + c.scale }

func costOf(numbers []float64) (c cost) {
	for _, x := range numbers {
		if x != 0 {
			fraction, exponent := math.Frexp(math.Abs(x))
			c.bits += significantBits(x)
			c.scale += math.Abs(float64(exponent - 1))
			c.negatives += bit(x < 0)
			c.fractions += fraction
		}
	}
	return c
}

// significantBits counts a short decimal such as 0.1 by its digits, though it fills a float.
func significantBits(x float64) float64 {
	fraction, _ := math.Frexp(math.Abs(x))
	inBinary := 53 - bits.TrailingZeros64(uint64(fraction*(1<<53)))
	mantissa, _, _ := strings.Cut(strconv.FormatFloat(math.Abs(x), 'e', -1, 64), "e")
	digits := len(strings.Replace(mantissa, ".", "", 1))
	return float64(min(inBinary, 2+4*digits))
}
