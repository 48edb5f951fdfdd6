package floatpoly

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

func productOf(roots ...float64) []float64 {
	next := -1
	return withRoots(len(roots), func() float64 { next++; return roots[next] })
}

func TestGuessesSpareTheSearch(t *testing.T) {
	far := []float64{-7.1, -0.3, 1e-9, 0.7, 3.3e90}
	for name, c := range map[string]struct {
		coef, guesses []float64
		realRoots     int
	}{
		"values that overflow":     {productOf(far...), far, 5},
		"one guess missing":        {productOf(far...), far[:4], 5},
		"two guesses missing":      {productOf(far[:4]...), far[:2], 4},
		"roots that are floats":    {productOf(1, 2, 3, 4), []float64{1, 2, 3, 4}, 4},
		"a cubic, with no guesses": {productOf(-0.3, 0.1, 0.7), nil, 3},
		"a cubic with one root":    {[]float64{0.3, 0.1, 0.7, 1}, nil, 1},
	} {
		if g := new(guesser); !g.run(c.coef, c.guesses) || len(g.proved) != c.realRoots {
			t.Errorf("%s: only %v are proved", name, g.proved)
		}
	}
}

// Rounding splits a double root into two real ones or two complex ones, by chance.
func TestTheLastPairIsSettledRightly(t *testing.T) {
	rng := rand.New(rand.NewPCG(19, 20))
	settled := map[int]int{}
	for range bigref.AllRounds(1500) {
		centre := rng.NormFloat64()
		others := make([]float64, rng.IntN(4))
		for i := range others {
			others[i] = []float64{0, centre}[rng.IntN(2)] + math.Ldexp(rng.NormFloat64(), rng.IntN(60)-30)
		}
		slices.Sort(others)
		p := productOf(append([]float64{centre, centre}, others...)...)
		if g := new(guesser); g.run(p, others) {
			if want := appendExactRoots(nil, asIntegers(p)); !sameRoots(g.proved, want) {
				t.Fatalf("%x has the roots %x, and not %x", p, want, g.proved)
			}
			settled[g.missing()]++
		}
	}
	if settled[0] < 200 || settled[2] < 200 {
		t.Errorf("%d pairs were proved real, and %d complex", settled[0], settled[2])
	}
}
