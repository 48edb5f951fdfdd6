package floatpoly

import "math"

// stackTerms is the most coefficients for which a sign is found without allocating.
const stackTerms = 64

// DerivSign returns the exact sign of p′(x), or of its limit if x is infinite. The point must not be NaN.
func DerivSign(coef []float64, x float64) int {
	rounded := make([]pair, 0, stackTerms)
	for k := 1; k < len(coef); k++ {
		rounded = append(rounded, pair{hi: float64(float64(k) * coef[k])})
	}
	if value, sure := plainValue(rounded, x); sure {
		return signOf(value)
	}
	return polynomial(make(widePoly, 0, stackTerms), coef).differentiate().signAt(x, rounded)
}

// signAt returns the exact sign of p(x). It uses the memory of buffer.
func (p widePoly) signAt(x float64, buffer []pair) int {
	switch {
	case len(p) == 0:
		return 0
	case x == 0:
		return signOf(p[0].hi)
	case math.IsInf(x, -1) && len(p)%2 == 0:
		return -signOf(p[len(p)-1].hi)
	case math.IsInf(x, 0):
		return signOf(p[len(p)-1].hi)
	}
	point := widen(x)
	if value, sure := filteredValue(p.scale(buffer, point.exp), point.hi); sure {
		return signOf(value)
	}
	if _, isRoot := p.divide(make(widePoly, 0, stackTerms), point); isRoot {
		return 0
	}
	return p.integers().SignAt(point.dyadic())
}
