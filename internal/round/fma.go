package round

import "math"

// huge is a magnitude below which the sums in FMAUp cannot overflow.
const huge = 0x1p1000

// FMAUp returns a·b+c rounded once, towards +Inf.
func FMAUp(a, b, c float64) float64 {
	p, pErr := TwoProduct(a, b)
	if size := math.Abs(p); !(size >= tiny && size <= huge && math.Abs(c) <= huge) {
		return fmaUpExtreme(a, b, c)
	}
	// Boldo and Muller, "Exact and approximated error of the FMA" (2011):
	// a·b+c - r is exactly gamma + lowErr, and a rounded sum keeps its sign.
	r := math.FMA(a, b, c)
	low, lowErr := TwoSum(c, pErr)
	high, highErr := TwoSum(p, low)
	if gamma := (high - r) + highErr; gamma+lowErr > 0 {
		return NextUp(r)
	}
	return r
}

// FMADown returns a·b+c rounded once, towards -Inf.
func FMADown(a, b, c float64) float64 { return -FMAUp(-a, b, -c) }

// fmaUpExtreme is FMAUp for zeros, non-finite operands and the two ends of the
// exponent range, which it scales into the middle.
func fmaUpExtreme(a, b, c float64) float64 {
	if a == 0 || b == 0 {
		return float64(a*b) + c
	}
	if c == 0 {
		return MulUp(a, b)
	}
	r := math.FMA(a, b, c)
	if !isFinite(a) || !isFinite(b) || !isFinite(c) {
		return r
	}
	if math.IsInf(r, 0) {
		return NextUp(r)
	}
	a, ea := math.Frexp(a)
	b, eb := math.Frexp(b)
	c, ec := math.Frexp(c)
	// Beyond this gap in exponents the smaller term lies below the last bit of
	// the larger, so that only its sign counts.
	const gap = 200
	shift := ec - ea - eb
	var tooLow bool
	if shift > gap {
		tooLow = (a > 0) == (b > 0) // r is c
	} else {
		// r scales exactly to a float, and a float is below a number if and
		// only if it is below that number rounded upward.
		tooLow = math.Ldexp(r, -ea-eb) < FMAUp(a, b, math.Ldexp(c, max(shift, -gap)))
	}
	if tooLow {
		return NextUp(r)
	}
	return r
}

func isFinite(x float64) bool { return math.Abs(x) <= math.MaxFloat64 }
