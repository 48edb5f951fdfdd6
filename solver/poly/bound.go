package poly

import "math"

// RootBound implements solver.RootBounder. By Fujiwara's theorem no root
// exceeds twice the largest |c[n−i]/c[n]|^(1/i). That is bounded here by a power
// of two, from the exponents alone, so nothing is rounded.
//
// A type that embeds an Evaluator inherits this method. If its function has other
// roots than the polynomial, it must override it, with +∞ if it knows no bound.
func (e *Evaluator) RootBound() float64 {
	first := e.ready().terms[0]
	least := max(-first.Neg, -first.Up) // of the leading coefficient's magnitude
	if least <= 0 {
		return math.Inf(1)
	}
	_, leading := math.Frexp(least) // least ≥ 2^(leading−1)
	exponent := 0
	for i, c := range e.terms[1:] {
		if most := max(c.Up, c.Neg); most > 0 {
			_, above := math.Frexp(most)                        // most < 2^above
			exponent = max(exponent, (above-leading+1+i)/(i+1)) // rounds up, where it is positive
		}
	}
	return math.Ldexp(2, exponent)
}
