package floatpoly

import (
	"cmp"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
	"github.com/rootsweep/rootsweep/internal/intpoly"
)

func factorial(n int) intpoly.Dyadic { return intpoly.NewDyadic(new(big.Int).MulRange(1, int64(n)), 0) }

// exactTriangle is triangle without rounding, for the factor 2^exp.
func exactTriangle(row []intpoly.Dyadic, exp int) (firsts []intpoly.Dyadic) {
	for ; len(row) > 0; row = row[:len(row)-1] {
		firsts = append(firsts, row[0])
		for k := range len(row) - 1 {
			row[k] = row[k].Add(row[k+1]).Scale(exp)
		}
	}
	return firsts
}

// exactShift is shift without rounding.
func exactShift(p []intpoly.Dyadic, lo, width float64) (shifted []intpoly.Dyadic) {
	for _, carry := range slices.Backward(p) {
		for k, c := range shifted {
			shifted[k], carry = c.Mul(intpoly.FromFloat(lo)).Add(carry), c.Mul(intpoly.FromFloat(width))
		}
		shifted = append(shifted, carry)
	}
	return shifted
}

func TestExpansionsAreWithinTheirTolerance(t *testing.T) {
	rng := rand.New(rand.NewPCG(11, 12))
	for _, f := range families {
		for _, coef := range f.sample(bigref.Rounds(6)) {
			p := polynomial(nil, coef).differentiate()
			if len(p) < 2 {
				continue
			}
			// Either some of the terms underflow, or there is a zoom beside a root, where they cancel.
			exp, lo, width := (rng.IntN(9)-4)<<rng.IntN(9), 0.0, 1.0
			if roots := new(Isolator).CriticalPoints(nil, coef); len(roots) > 0 && len(p) < 25 && rng.IntN(3) > 0 {
				if root := roots[rng.IntN(len(roots))].Lo; root > 0 {
					lo, exp = math.Frexp(root)
					width = PowerOfTwo(Exponent(1-lo) - rng.IntN(60))
				}
			}
			checkExpansions(t, rng, p, exp, lo, width)
		}
	}
}

// checkExpansions expands p(2^exp·y) on an interval, and then on some of its halves.
func checkExpansions(t *testing.T, rng *rand.Rand, p widePoly, exp int, lo, width float64) {
	t.Helper()
	n, top := len(p)-1, math.MinInt
	for k, c := range p {
		if c.hi != 0 {
			top = max(top, c.exp+k*exp)
		}
	}
	want := make([]intpoly.Dyadic, n+1)
	for k, c := range p {
		want[k] = c.dyadic().Scale(k*exp - top + scaledTop)
	}
	var s search
	s.scaled = p.scale(nil, exp)
	got, spare := make([]control, n+1), make([]control, n+1)
	tol := expand(got, spare, s.scaled)
	if lo > 0 {
		tol, want = s.zoom(got, spare, lo, width), exactShift(want, lo, width)
	}
	for k := range want { // From here on, they are times n!.
		want[k] = want[k].Mul(factorial(k)).Mul(factorial(n - k))
	}
	want = exactTriangle(want, 0)
	for depth := range 6 {
		for i, c := range got {
			err := intpoly.FromFloat(c.value).Mul(factorial(n)).Sub(want[i])
			bound := intpoly.FromFloat(tol.relative*c.size + tol.absolute).Mul(factorial(n))
			if err.Cmp(bound) > 0 || err.Neg().Cmp(bound) > 0 {
				t.Fatalf("%x from %x: coefficient %d at depth %d is beyond its tolerance", p, lo, i, depth)
			}
		}
		tol = bisect(spare, got, tol)
		if left := exactTriangle(want, -1); rng.IntN(2) == 0 {
			got, spare, want = spare, got, left
		}
	}
}

// Each coefficient that is not sure is given either sign in turn.
func TestSignCountsAreTheExtremes(t *testing.T) {
	rng := rand.New(rand.NewPCG(13, 14))
	for range 500 {
		b := make([]control, 2+rng.IntN(8))
		for i := range b {
			b[i].value = float64(rng.IntN(3) - 1)
		}
		first, last := 2*rng.IntN(2)-1, 2*rng.IntN(2)-1
		want := signCount{least: len(b)}
		for choice := range 1 << len(b) {
			changes, before := 0, first
			for i := 1; i < len(b); i++ {
				sign := cmp.Or(int(b[i].value), 2*(choice>>i&1)-1)
				if i == len(b)-1 {
					sign = last
				} else if choice == 0 && b[i].value == 0 {
					want.unsure++
				}
				changes, before = changes+(1-sign*before)/2, sign
			}
			want.least, want.most = min(want.least, changes), max(want.most, changes)
		}
		if got := (tolerance{}).countSigns(b, first, last); got != want {
			t.Fatalf("%v between %d and %d: %+v, want %+v", b, first, last, got, want)
		}
	}
}
