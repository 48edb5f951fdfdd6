// Package bigref computes elementary functions slowly in math/big, as the
// reference for tests. It shares no constant and no code with package ball.
package bigref

import (
	"math/big"
	"sync"
)

// Bits is the working precision. Results are good to about Bits-100 bits.
const Bits = 500

// reductionBits is enough to reduce any float64 modulo 2π.
const reductionBits = 1100 + Bits

// New returns x at the working precision.
func New(x float64) *big.Float { return blank().SetFloat64(x) }

func blank() *big.Float { return new(big.Float).SetPrec(Bits) }

// sum adds terms until they no longer count; next turns term k-1 into term k.
func sum(first *big.Float, next func(term *big.Float, k int64)) *big.Float {
	total, term := new(big.Float).Copy(first), new(big.Float).Copy(first)
	for k := int64(1); term.Sign() != 0 && term.MantExp(nil) > total.MantExp(nil)-int(first.Prec()); k++ {
		next(term, k)
		total.Add(total, term)
	}
	return total
}

func whole(n int64) *big.Float { return new(big.Float).SetInt64(n) }

// arcSeries returns atan x for sign -1, and atanh x for sign 1, for small x.
func arcSeries(x *big.Float, sign int64) *big.Float {
	square := new(big.Float).Mul(x, x)
	return sum(x, func(term *big.Float, k int64) {
		term.Mul(term, square).Mul(term, whole(sign*(2*k-1))).Quo(term, whole(2*k+1))
	})
}

func arccot(n int64) *big.Float {
	return arcSeries(new(big.Float).SetPrec(reductionBits).Quo(whole(1), whole(n)), -1)
}

// Pi returns π by Machin's formula. The caller must not change it.
var Pi = sync.OnceValue(func() *big.Float {
	a, b := arccot(5), arccot(239)
	return a.Sub(a.SetMantExp(a, 4), b.SetMantExp(b, 2))
})

// Exp returns e^x, for |x| < 2^30.
func Exp(x *big.Float) *big.Float {
	halvings := max(x.MantExp(nil)+8, 0)
	small := blank().Set(x)
	small.SetMantExp(small, -halvings)
	power := sum(New(1), func(term *big.Float, k int64) { term.Mul(term, small).Quo(term, whole(k)) })
	for range halvings {
		power.Mul(power, power)
	}
	return power
}

// Log returns the natural logarithm of x > 0.
func Log(x *big.Float) *big.Float {
	root, roots := blank().Set(x), 0
	for ; root.Cmp(New(1.1)) > 0 || root.Cmp(New(0.9)) < 0; roots++ {
		root.Sqrt(root)
	}
	half := arcSeries(blank().Quo(blank().Sub(root, New(1)), blank().Add(root, New(1))), 1)
	return half.SetMantExp(half, roots+1)
}

// SinCos returns the sine and cosine of x, for |x| < 2^1024.
func SinCos(x *big.Float) (sin, cos *big.Float) {
	turn := new(big.Float).SetMantExp(Pi(), 1)
	turns, _ := new(big.Float).Quo(x, turn).Int(nil)
	r := blank().Sub(x, turn.Mul(turn, new(big.Float).SetInt(turns)))
	square := blank().Mul(r, r)
	wave := func(offset int64) func(*big.Float, int64) {
		return func(term *big.Float, k int64) { term.Mul(term, square).Quo(term, whole(-2*k*(2*k+offset))) }
	}
	return sum(r, wave(1)), sum(New(1), wave(-1))
}

// Tan returns the tangent of x.
func Tan(x *big.Float) *big.Float {
	sin, cos := SinCos(x)
	return sin.Quo(sin, cos)
}

// Atan returns the arc tangent of x.
func Atan(x *big.Float) *big.Float {
	const halvings = 4
	t := blank().Set(x)
	for range halvings { // tan(a/2) = t/(1+√(1+t²))
		d := blank().Mul(t, t)
		d.Add(d, New(1)).Sqrt(d).Add(d, New(1))
		t.Quo(t, d)
	}
	angle := arcSeries(t, -1)
	return angle.SetMantExp(angle, halvings)
}

// Pown returns x^n; x must not be zero if n is negative.
func Pown(x *big.Float, n int) *big.Float {
	power, base := New(1), blank().Set(x)
	if n < 0 {
		base.Quo(New(1), base)
	}
	for ; n != 0; n /= 2 {
		if n%2 != 0 {
			power.Mul(power, base)
		}
		base.Mul(base, base)
	}
	return power
}
