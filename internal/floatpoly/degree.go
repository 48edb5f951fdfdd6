package floatpoly

// WithoutLeadingZeros returns the coefficients up to the last that is not 0. The zero polynomial has none.
func WithoutLeadingZeros(coef []float64) []float64 {
	for len(coef) > 0 && coef[len(coef)-1] == 0 {
		coef = coef[:len(coef)-1]
	}
	return coef
}

// Degree returns the degree without leading zeros, which is 0 for the zero polynomial.
func Degree(coef []float64) int { return max(len(WithoutLeadingZeros(coef))-1, 0) }
