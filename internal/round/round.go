// Package round gives the directed roundings of IEEE 754 without changing the
// thread's rounding mode.
//
// Each function computes the result rounded to nearest, finds out exactly on
// which side of it the true value lies, and steps to the neighbouring float if
// it must. The results equal the hardware's for all inputs, signed zeros
// included; only the payload of a NaN may differ.
//
// The conversions float64(x) are not redundant: they stop the compiler from
// fusing a product, perhaps the caller's, into the sum that follows it.
package round

import "math"

// tiny is a magnitude above which the residual of a product, quotient or root
// cannot underflow: it is a multiple of about tiny·2^-106, far above 2^-1074.
const tiny = 0x1p-900

// NextUp returns the least float greater than x. +Inf and NaN stay as they are.
func NextUp(x float64) float64 {
	switch {
	case x < 0:
		return math.Float64frombits(math.Float64bits(x) - 1)
	case x == 0:
		return math.SmallestNonzeroFloat64
	case x <= math.MaxFloat64:
		return math.Float64frombits(math.Float64bits(x) + 1)
	}
	return x
}

// NextDown returns the greatest float less than x. -Inf and NaN stay as they are.
func NextDown(x float64) float64 { return -NextUp(-x) }

// AddUp returns a+b rounded towards +Inf.
func AddUp(a, b float64) float64 {
	a, b = float64(a), float64(b)
	s := a + b
	// Subtracting the larger operand from s is exact (Dekker), so one of the
	// tests holds if s < a+b. Rounding is monotone, so neither holds otherwise.
	// An overflow to -Inf passes them too, and becomes -MaxFloat64.
	if s-a < b || s-b < a {
		return NextUp(s)
	}
	return s
}

// AddDown returns a+b rounded towards -Inf.
func AddDown(a, b float64) float64 { return -AddUp(-a, -b) }

// SubUp returns a-b rounded towards +Inf.
func SubUp(a, b float64) float64 { return AddUp(a, -b) }

// SubDown returns a-b rounded towards -Inf.
func SubDown(a, b float64) float64 { return -AddUp(-a, b) }

// MulUp returns a·b rounded towards +Inf.
func MulUp(a, b float64) float64 {
	p := float64(a * b)
	rounded := p
	if math.Abs(p) < tiny {
		if a == 0 || b == 0 {
			return p
		}
		// Scaling by powers of two is exact, and lifts the residual clear of underflow.
		var ea, eb int
		a, ea = math.Frexp(a)
		b, eb = math.Frexp(b)
		rounded = math.Ldexp(p, -ea-eb)
	}
	// The residual is +Inf after an overflow to -Inf, and NaN for infinite operands.
	if math.FMA(a, b, -rounded) > 0 {
		return NextUp(p)
	}
	return p
}

// MulDown returns a·b rounded towards -Inf.
func MulDown(a, b float64) float64 { return -MulUp(-a, b) }

// DivUp returns a/b rounded towards +Inf.
func DivUp(a, b float64) float64 {
	q := float64(a / b)
	rounded := q
	if math.Abs(a) < tiny {
		if a == 0 {
			return q
		}
		var ea, eb int
		a, ea = math.Frexp(a)
		b, eb = math.Frexp(b)
		rounded = math.Ldexp(q, eb-ea)
	}
	// a/b - q = (a - q·b)/b, and one FMA gives the sign of a - q·b.
	if r := math.FMA(-rounded, b, a); r > 0 && b > 0 || r < 0 && b < 0 {
		return NextUp(q)
	}
	return q
}

// DivDown returns a/b rounded towards -Inf.
func DivDown(a, b float64) float64 { return -DivUp(-a, b) }

// SqrtUp returns √x rounded towards +Inf.
func SqrtUp(x float64) float64 {
	s, residual := sqrt(x)
	if residual > 0 {
		return NextUp(s)
	}
	return s
}

// SqrtDown returns √x rounded towards -Inf.
func SqrtDown(x float64) float64 {
	s, residual := sqrt(x)
	if residual < 0 {
		return NextDown(s)
	}
	return s
}

// sqrt returns √x rounded to nearest, and a number with the sign of x - s².
func sqrt(x float64) (s, residual float64) {
	s = math.Sqrt(x)
	if x < tiny {
		scaled := s * 0x1p200
		return s, math.FMA(-scaled, scaled, x*0x1p400)
	}
	return s, math.FMA(-s, s, x)
}

// TwoSum returns a+b rounded to nearest and the exact error of that rounding
// (Knuth), provided that nothing overflows.
func TwoSum(a, b float64) (sum, err float64) {
	a, b = float64(a), float64(b)
	sum = a + b
	bPart := sum - a
	return sum, (a - (sum - bPart)) + (b - bPart)
}

// TwoProduct returns a·b rounded to nearest and the exact error of that
// rounding, provided that the product neither overflows nor is below 2^-968.
func TwoProduct(a, b float64) (product, err float64) {
	product = float64(a * b)
	return product, math.FMA(a, b, -product)
}
