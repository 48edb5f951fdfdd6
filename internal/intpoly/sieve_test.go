package intpoly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

// Descartes' rule alone is the reference. The planted pairs of roots, real or not, are at every distance from plain to
// far below what floats can see.
func TestTheSieveAgreesWithDescartesRule(t *testing.T) {
	rng := rand.New(rand.NewPCG(25, 26))
	for range bigref.Rounds(40) {
		p := randomPoly(rng, sieveDegree, 1+rng.IntN(80))
		for range rng.IntN(4) {
			square := New(-700-rng.Int64N(600), 1001).Pow(2).Mul(Poly{powerOfTwo(rng.IntN(70)).floor(0)})
			p = p.Mul(square.Add(Poly{big.NewInt(2*rng.Int64N(2) - 1)}))
		}
		if rng.IntN(4) == 0 { // a term that is negligible at the centre of a piece, and takes over near its end
			p = Poly{powerOfTwo(rng.IntN(400)).floor(0)}.Mul(p[:5].Trim()).Sub(monomial(sieveDegree))
		}
		marks, _ := p.octaveMarks(nil)
		want, _ := search{poly: p}.between(nil, marks[0], marks[len(marks)-1])
		got, _ := search{poly: p}.stretch(nil, marks)
		if len(got) != len(want) {
			t.Fatalf("got %d roots, want %d, of %v", len(got), len(want), p)
		}
		for i, r := range want {
			if r.Cmp(got[i].Lo()) <= 0 || r.Cmp(got[i].Hi()) >= 0 {
				t.Fatalf("root %d of %v is misplaced", i, p)
			}
		}
	}
}

func TestDensePolynomialOfHighDegreeTakesLittleWork(t *testing.T) {
	if _, err := randomPoly(rand.New(rand.NewPCG(1, 1)), 3000, 64).Roots(NewBudget(t.Context(), 5e8)); err != nil {
		t.Error(err)
	}
}
