package intpoly

import (
	"errors"
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

// valueAt is Horner's rule. At a point beyond twice the size of every coefficient, the value determines the polynomial.
func valueAt(p Poly, x *big.Int) *big.Int {
	sum := new(big.Int)
	for k := range p {
		sum.Add(sum.Mul(sum, x), p[p.Degree()-k])
	}
	return sum
}

func TestProductsAndPowersHaveTheRightValues(t *testing.T) {
	rng := rand.New(rand.NewPCG(21, 22))
	draw := func(degree int) Poly {
		if rng.IntN(4) == 0 {
			return sparsePoly(rng, degree)
		}
		return randomPoly(rng, degree, []int{1, 28, 29, 60, 64, 130}[rng.IntN(6)])
	}
	for range bigref.Rounds(150) {
		p, q, n := draw(rng.IntN(70)), draw(rng.IntN(70)), rng.IntN(4)
		x := powerOfTwo(450).floor(0)
		if want := new(big.Int).Mul(valueAt(p, x), valueAt(q, x)); valueAt(p.Mul(q), x).Cmp(want) != 0 {
			t.Fatalf("the product of %v and %v is wrong", p, q)
		}
		if want := new(big.Int).Exp(valueAt(p, x), big.NewInt(int64(n)), nil); valueAt(p.Pow(n), x).Cmp(want) != 0 {
			t.Fatalf("%v to the power %d is wrong", p, n)
		}
	}
}

func TestHugePowersAreRefusedBeforeTheWork(t *testing.T) {
	budget := NewBudget(t.Context(), 1e15)
	if _, err := New(1<<60, 1).Power(10_000, budget); !errors.Is(err, ErrSize) {
		t.Errorf("got %v", err)
	}
	if _, err := New(1, 1).Power(5000, NewBudget(t.Context(), 1000)); !errors.Is(err, ErrBudget) {
		t.Errorf("got %v", err)
	}
}
