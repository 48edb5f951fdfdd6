package intpoly

import (
	"cmp"
	"fmt"
	"math"
	"math/big"
)

// Dyadic is an integer times a power of two. It is immutable, its arithmetic is exact, and its zero value is 0.
type Dyadic struct {
	odd *big.Int // nil for 0
	exp int
}

// NewDyadic returns mant·2^exp.
func NewDyadic(mant *big.Int, exp int) Dyadic { return adopt(new(big.Int).Set(mant), exp) }

// adopt is NewDyadic for an integer that the caller no longer needs.
func adopt(mant *big.Int, exp int) Dyadic {
	if mant.Sign() == 0 {
		return Dyadic{}
	}
	twos := mant.TrailingZeroBits()
	return Dyadic{mant.Rsh(mant, twos), exp + int(twos)}
}

// FromFloat returns the value of x, which must be finite.
func FromFloat(x float64) Dyadic {
	frac, exp := math.Frexp(x)
	return adopt(big.NewInt(int64(frac*(1<<53))), exp-53)
}

func powerOfTwo(exp int) Dyadic { return Dyadic{big.NewInt(1), exp} }

// Fraction returns x in lowest terms, with a positive denominator.
func (x Dyadic) Fraction() (num, den *big.Int) {
	exp := min(x.exp, 0)
	return x.floor(exp), powerOfTwo(0).floor(exp)
}

// FloatBelow returns the largest float that is at most x, which may be -Inf.
func (x Dyadic) FloatBelow() float64 {
	switch {
	case x.Sign() == 0:
		return 0
	case x.magnitude() > 1024:
		return min(math.Inf(x.Sign()), math.MaxFloat64)
	}
	ulp := max(x.magnitude()-53, -1074)
	return math.Ldexp(float64(x.floor(ulp).Int64()), ulp)
}

// String writes x exactly, in the form 3p-2 for 3·2^-2.
func (x Dyadic) String() string { return fmt.Sprintf("%vp%d", x.floor(x.exp), x.exp) }

// Sign returns -1, 0 or 1.
func (x Dyadic) Sign() int {
	if x.odd == nil {
		return 0
	}
	return x.odd.Sign()
}

// Cmp returns the sign of x - y.
func (x Dyadic) Cmp(y Dyadic) int {
	switch {
	case x.Sign() != y.Sign() || x.Sign() == 0:
		return cmp.Compare(x.Sign(), y.Sign())
	case x.magnitude() != y.magnitude():
		return x.Sign() * cmp.Compare(x.magnitude(), y.magnitude())
	case x.exp < y.exp:
		return x.odd.Cmp(y.floor(x.exp))
	}
	return x.floor(y.exp).Cmp(y.odd)
}

// magnitude returns the e with 2^(e-1) ≤ |x| < 2^e, for an x that is not 0.
func (x Dyadic) magnitude() int { return x.odd.BitLen() + x.exp }

// floor returns ⌊x/2^unit⌋ as a new integer.
func (x Dyadic) floor(unit int) *big.Int {
	if x.odd == nil {
		return new(big.Int)
	}
	return shift(new(big.Int), x.odd, x.exp-unit)
}

// shift sets z to ⌊x·2^n⌋.
func shift(z, x *big.Int, n int) *big.Int {
	if n < 0 {
		return z.Rsh(x, uint(-n))
	}
	return z.Lsh(x, uint(n))
}

// shiftInwards sets z to x·2^n, rounded towards zero. For a negative x that is faster than rounding down.
func shiftInwards(z, x *big.Int, n int) *big.Int {
	if n >= 0 || x.Sign() >= 0 {
		return shift(z, x, n)
	}
	var size big.Int
	return z.Neg(z.Rsh(size.SetBits(x.Bits()), uint(-n)))
}

// Neg returns -x.
func (x Dyadic) Neg() Dyadic {
	if x.odd == nil {
		return x
	}
	return Dyadic{new(big.Int).Neg(x.odd), x.exp}
}

// Add returns x + y.
func (x Dyadic) Add(y Dyadic) Dyadic {
	switch {
	case x.odd == nil:
		return y
	case y.odd == nil:
		return x
	}
	unit := min(x.exp, y.exp)
	sum := x.floor(unit)
	return adopt(sum.Add(sum, y.floor(unit)), unit)
}

// Sub returns x - y.
func (x Dyadic) Sub(y Dyadic) Dyadic { return x.Add(y.Neg()) }

// Mul returns x·y.
func (x Dyadic) Mul(y Dyadic) Dyadic {
	if x.odd == nil || y.odd == nil {
		return Dyadic{}
	}
	return Dyadic{new(big.Int).Mul(x.odd, y.odd), x.exp + y.exp}
}

// truncate rounds x towards zero to the given number of bits, with a relative error below 2^(1-length).
func (x Dyadic) truncate(length int) Dyadic {
	if x.odd == nil || x.odd.BitLen() <= length {
		return x
	}
	excess := x.odd.BitLen() - length
	return adopt(shiftInwards(new(big.Int), x.odd, -excess), x.exp+excess)
}

// Scale returns x·2^n.
func (x Dyadic) Scale(n int) Dyadic {
	if x.odd == nil {
		return x
	}
	return Dyadic{x.odd, x.exp + n}
}

// FromDyadics returns the polynomial with the given coefficients, times the power of two that makes them
// the shortest integers. That changes neither its roots nor its signs.
func FromDyadics(coef []Dyadic) Poly {
	unit := math.MaxInt
	for _, c := range coef {
		if c.Sign() != 0 {
			unit = min(unit, c.exp)
		}
	}
	p := make(Poly, len(coef))
	for k, c := range coef {
		p[k] = c.floor(unit)
	}
	return p.Trim()
}
