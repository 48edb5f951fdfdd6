package triage

import (
	"math/big"
	"math/cmplx"
	"slices"

	"github.com/rootsweep/rootsweep/family"
)

// ShownRoots is [TrueRoots] for people to read. In float64 the estimate of a root in a cluster
// has only a few right digits, so it goes on with Aberth's iteration in many more bits.
func ShownRoots(c *family.Case) []Root {
	const mostDegree, mostRounds = 64, 100
	roots := TrueRoots(c)
	places := repeated(roots)
	firstPair := slices.IndexFunc(roots, func(r Root) bool { return !r.IsReal() })
	if firstPair < 0 || c.Degree() > mostDegree {
		return roots
	}
	others := places[len(repeated(roots[:firstPair])):]
	for round, moved := 0, true; round < mostRounds && moved; round++ {
		moved = false
		for i, z := range others {
			var repulsion complex128
			for _, other := range places {
				if other != z {
					repulsion += 1 / (z - other)
				}
			}
			newton := newtonStep(c.Coef, z)
			if next := z - newton/(1-newton*repulsion); !cmplx.IsNaN(next) && !cmplx.IsInf(next) && imag(next) != 0 {
				others[i], moved = next, moved || distance(next, z) > 0x1p-48*cmplx.Abs(z)
			}
		}
	}
	return appendOthers(roots[:firstPair], others)
}

// newtonStep returns p(z)/p′(z), rounded only at the end, or 0 where p′ is.
func newtonStep(coef []float64, z complex128) complex128 {
	type number struct{ re, im *big.Float }
	float := func(x float64) *big.Float { return new(big.Float).SetPrec(uint(128 + 56*len(coef))).SetFloat64(x) }
	times := func(a, b *big.Float) *big.Float { return float(0).Mul(a, b) }
	multiplyAdd := func(a, b, c number) number {
		re, im := float(0).Sub(times(a.re, b.re), times(a.im, b.im)), float(0).Add(times(a.re, b.im), times(a.im, b.re))
		return number{re.Add(re, c.re), im.Add(im, c.im)}
	}
	zero, x := number{float(0), float(0)}, number{float(real(z)), float(imag(z))}
	value, slope := zero, zero
	for _, c := range slices.Backward(coef) {
		value, slope = multiplyAdd(value, x, number{float(c), zero.im}), multiplyAdd(slope, x, value)
	}
	conjugate := number{slope.re, float(0).Neg(slope.im)}
	above, below := multiplyAdd(value, conjugate, zero), multiplyAdd(slope, conjugate, zero).re
	if below.Sign() == 0 {
		return 0
	}
	re, _ := above.re.Quo(above.re, below).Float64()
	im, _ := above.im.Quo(above.im, below).Float64()
	return complex(re, im)
}
