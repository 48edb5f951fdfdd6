package judge_test

import (
	"math"
	"math/big"
	"math/cmplx"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/family"
	"github.com/rootsweep/rootsweep/judge"
	"github.com/rootsweep/rootsweep/solution"
)

// factor is a polynomial, constant first, with its roots and the power to which it is raised.
type factor struct {
	coef  []float64
	roots []complex128
	power int
}

func linear(root float64, power int) factor {
	return factor{[]float64{-root, 1}, []complex128{complex(root, 0)}, power}
}

// ring is xⁿ + 1.
func ring(n int) factor {
	f := factor{make([]float64, n+1), nil, 1}
	f.coef[0], f.coef[n] = 1, 1
	for k := range n {
		f.roots = append(f.roots, cmplx.Rect(1, math.Pi*float64(2*k+1)/float64(n)))
	}
	return f
}

// productOf returns the product with its coefficients correctly rounded, and the factors' roots in order.
func productOf(t *testing.T, factors ...factor) (*family.Case, []complex128) {
	t.Helper()
	var roots []complex128
	product := polynomial{rat(1)}
	for _, f := range factors {
		for range f.power {
			next := slices.Repeat(polynomial{new(big.Rat)}, len(product)+len(f.coef)-1)
			for i, a := range f.coef {
				for k := 0; k < len(product) && a != 0; k++ {
					next[i+k] = add(next[i+k], mul(rat(a), product[k]))
				}
			}
			product, roots = next, append(roots, f.roots...)
		}
	}
	coef := make([]float64, len(product))
	for k, c := range product {
		coef[k], _ = c.Float64()
	}
	c, err := family.Polynomial{Coef: coef}.Case()
	if err != nil {
		t.Fatal(err)
	}
	return &c, roots
}

// In each case the first root is simple and well clear of the others. The answer repeats the second in its place.
func TestALostComplexPointAtHighDegree(t *testing.T) {
	unit := factor{[]float64{1, 0, 1}, []complex128{1i, -1i}, 22}
	for name, factors := range map[string][]factor{
		"p is tiny in most directions": {linear(4, 1), linear(3, 1), unit, linear(-1, 22)},
		"Taylor terms overflow":        {linear(5.5, 1), linear(5, 1), ring(900)},
	} {
		c, roots := productOf(t, factors...)
		a := complete(judge.Answer{Form: judge.ComplexPoints, Points: slices.Clone(roots)})
		if v := new(judge.Judge).Verdict(c, a); v.Kinds != 0 {
			t.Errorf("%s: the right answer gives %+v", name, v.Findings)
		}
		a.Points[0] = a.Points[1]
		slices.Reverse(a.Points) // the first points decide where the judge looks first
		v := new(judge.Judge).Verdict(c, a)
		if err := newReference(c).checkWitnesses(c, a, v, 0, roots); err != nil || v.Kinds.String() != "missed" {
			t.Errorf("%s: got %+v (%v)", name, v.Findings, err)
		}
	}
}

// With ε = 2^−7, Z reaches from a cluster of 50 roots to within a twentieth of the way to a root that is far smaller.
func TestALostRealPointBesideAWideCluster(t *testing.T) {
	for _, sign := range []float64{1, -1} {
		c, _ := productOf(t, linear(sign*0x1p-900, 1), linear(sign, 50))
		a := complete(judge.Answer{Form: judge.Points, Points: []complex128{complex(sign, 0)}})
		v := (&judge.Judge{Ulps: 0x1p45}).Verdict(c, a)
		if err := newReference(c).checkWitnesses(c, a, v, 0, nil); err != nil || v.Kinds.String() != "missed" {
			t.Errorf("got %+v (%v)", v.Findings, err)
		}
	}
}

func TestLooseAtHighDegree(t *testing.T) {
	c, _ := productOf(t, ring(1000))
	answer := solution.Result{Roots: []solution.Enclosure{{Lo: 5.5, Hi: 5.5}}, Complete: true}
	if c.Hi = 8; verdict(*c, judge.Tolerances{X: 1e-6}, answer).Kinds.String() != "loose" {
		t.Error("an enclosure at 5.5 passes for x^1000 + 1")
	}
}
