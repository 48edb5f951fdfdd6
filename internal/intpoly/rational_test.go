package intpoly

import (
	"math/big"
	"math/rand/v2"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

func TestEveryRationalRootIsFoundWithItsMultiplicity(t *testing.T) {
	rng := rand.New(rand.NewPCG(23, 24))
	for range bigref.Rounds(100) {
		var pool []*big.Rat
		for range 1 + rng.IntN(8) {
			length := []int{3, 8, 70, 2500}[rng.IntN(4)]
			root := new(big.Rat).SetFrac(randomInt(rng, length), randomInt(rng, 1+rng.IntN(length)))
			// The last two agree modulo the first prime that is tried.
			pool = append(pool, new(big.Rat), root, new(big.Rat).Add(root, big.NewRat(67, 1)))
		}
		var product Coprime
		want := map[string]int{}
		for range 1 + rng.IntN(3) {
			p, power := New(-2, 0, 1), 1+rng.IntN(3)
			for range rng.IntN(5) {
				root := pool[rng.IntN(len(pool))]
				p = p.Mul(Poly{new(big.Int).Neg(root.Num()), root.Denom()})
				want[root.String()] += power
			}
			if err := product.Include(p, power, nil); err != nil {
				t.Fatal(err)
			}
		}
		_ = product.Exclude(Poly{new(big.Int).Neg(pool[1].Num()), pool[1].Denom()}.Pow(2), nil)
		delete(want, pool[1].String())
		product, _ = product.SplitLines(nil)
		roots, _ := Isolate(product, nil)
		fractions := 0
		for _, r := range roots {
			if num, den, ok := r.Fraction(); ok {
				if fractions++; want[num.String()+"/"+den.String()] != r.Multiplicity {
					t.Fatalf("%v/%v has multiplicity %d, want %v", num, den, r.Multiplicity, want)
				}
			}
		}
		if fractions != len(want) || len(roots) != len(want)+2 {
			t.Fatalf("%d roots, of which %d are fractions, want %v and ±√2", len(roots), fractions, want)
		}
	}
}

func TestARootIsComparedExactlyWithAFraction(t *testing.T) {
	for offset := int64(-1); offset <= 1; offset++ {
		roots, _ := New(-1, 3).Mul(New(1, 0, 1)).Roots(nil)
		x := new(big.Rat).SetFrac(big.NewInt(offset), powerOfTwo(500).floor(0))
		x.Add(x, big.NewRat(1, 3))
		if order, _ := roots[0].CmpFraction(x.Num(), x.Denom(), nil); order != int(-offset) {
			t.Errorf("offset %d: got %d", offset, order)
		}
	}
}
