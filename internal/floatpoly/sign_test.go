package floatpoly

import (
	"math"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
	"github.com/rootsweep/rootsweep/internal/intpoly"
)

func exactSign(p intpoly.Poly, x float64) int {
	if math.IsInf(x, 0) { // No polynomial of floats has a root beyond 2^2200.
		return p.SignAt(intpoly.FromFloat(math.Copysign(1, x)).Scale(2200))
	}
	return p.SignAt(intpoly.FromFloat(x))
}

// valueSign takes DerivSign's steps on p itself, whose roots the tests can plant.
func valueSign(coef []float64, x float64) int {
	rounded := make([]pair, 0, stackTerms)
	for _, c := range coef {
		rounded = append(rounded, pair{hi: c})
	}
	if value, sure := plainValue(rounded, x); sure {
		return signOf(value)
	}
	return polynomial(make(widePoly, 0, stackTerms), coef).signAt(x, rounded)
}

func TestSignsAgreeWithIntegers(t *testing.T) {
	rng := rand.New(rand.NewPCG(7, 8))
	var s Isolator
	for _, f := range families {
		for _, p := range f.sample(bigref.Rounds(30)) {
			points := []float64{math.Inf(-1), math.Inf(1), 0, anyFloat(rng), anyFloat(rng)}
			for _, r := range s.CriticalPoints(s.Roots(nil, p), p) {
				points = append(points, r.Lo, r.Hi)
			}
			exact := asIntegers(p)
			slope := exact.Derivative()
			for _, x := range points {
				if got, want := valueSign(p, x), exactSign(exact, x); got != want {
					t.Fatalf("valueSign(%x, %x) = %d, want %d", p, x, got, want)
				}
				if got, want := DerivSign(p, x), exactSign(slope, x); got != want {
					t.Fatalf("DerivSign(%x, %x) = %d, want %d", p, x, got, want)
				}
			}
		}
	}
}

// Around an exact multiple root the values pass through every size, so each filter is driven to its limit.
func TestEachFilterIsRightWhenSure(t *testing.T) {
	rng := rand.New(rand.NewPCG(9, 10))
	for name, filter := range map[string]func([]pair, float64) (float64, bool){
		"plain": plainValue, "twofold": twofoldValue, "threefold": threefoldValue,
	} {
		verdicts := map[bool]int{}
		for range bigref.AllRounds(20000) {
			root, degree := float64(1+rng.IntN(15))/8, 1+2*rng.IntN(6)
			scale := []float64{1, 0x1p-900, 0x1p-1030, 0x1p1005}[rng.IntN(4)]
			var p []pair
			for _, c := range withRoots(degree, func() float64 { return root }) {
				p = append(p, pair{hi: c * scale})
			}
			x := root + math.Ldexp(rng.NormFloat64(), -rng.IntN(55))
			value, sure := filter(p, x)
			if verdicts[sure]++; sure && signOf(value) != signOf(x-root) {
				t.Fatalf("%s is sure of %x for %x at %x", name, value, p, x)
			}
		}
		if verdicts[true] < 1000 || verdicts[false] < 1000 {
			t.Errorf("%s was not tried on both sides of its limit: %v", name, verdicts)
		}
	}
}
