package intpoly

import (
	"math/big"
	"math/rand/v2"
	"slices"
	"testing"

	"github.com/rootsweep/rootsweep/internal/bigref"
)

// ratPoly is a polynomial in plain rational arithmetic, which shares no code with the package.
type ratPoly []*big.Rat

func (p ratPoly) signAt(x *big.Rat) int {
	sum := new(big.Rat)
	for _, c := range slices.Backward(p) {
		sum.Add(sum.Mul(sum, x), c)
	}
	return sum.Sign()
}

func (p ratPoly) negatedRemainder(q ratPoly) ratPoly {
	var r ratPoly
	for _, c := range p {
		r = append(r, new(big.Rat).Neg(c))
	}
	for len(r) >= len(q) {
		factor := new(big.Rat).Quo(r[len(r)-1], q[len(q)-1])
		for k, c := range r[len(r)-len(q):] {
			c.Sub(c, new(big.Rat).Mul(factor, q[k]))
		}
		for len(r) > 0 && r[len(r)-1].Sign() == 0 {
			r = r[:len(r)-1]
		}
	}
	return r
}

func (p ratPoly) derivative() (d ratPoly) {
	for k, c := range p[1:] {
		d = append(d, new(big.Rat).Mul(c, big.NewRat(int64(k+1), 1)))
	}
	return d
}

// sturmChain ends with the greatest common divisor of its first polynomial and that one's derivative.
type sturmChain []ratPoly

func newSturmChain(p ratPoly) (chain sturmChain) {
	for next := p.derivative(); len(next) > 0; p, next = next, p.negatedRemainder(next) {
		chain = append(chain, p)
	}
	return append(chain, p)
}

func (chain sturmChain) changes(sign func(ratPoly) int) (changes int) {
	last := 0
	for _, p := range chain {
		if s := sign(p); s != 0 {
			changes, last = changes+max(-s*last, 0), s
		}
	}
	return changes
}

// count returns the number of distinct real roots.
func (chain sturmChain) count() int {
	return chain.changes(func(p ratPoly) int { return p[len(p)-1].Sign() * (len(p)%2*2 - 1) }) -
		chain.changes(func(p ratPoly) int { return p[len(p)-1].Sign() })
}

// countIn returns the number of distinct roots in r's interval, or -1 if an end that should not be a root is one.
func (chain sturmChain) countIn(r Root) int {
	lo, hi := r.Lo().Rat(), r.Hi().Rat()
	atEnd := chain[0].signAt(lo) == 0 || chain[0].signAt(hi) == 0
	switch {
	case atEnd && lo.Cmp(hi) == 0:
		return 1
	case atEnd:
		return -1
	}
	return chain.changes(func(p ratPoly) int { return p.signAt(lo) }) - chain.changes(func(p ratPoly) int { return p.signAt(hi) })
}

func checkBySturm(t *testing.T, p Poly) {
	t.Helper()
	var rational ratPoly
	for _, c := range p {
		rational = append(rational, new(big.Rat).SetInt(c))
	}
	// A root of multiplicity m is a root of the first polynomials of m chains.
	chains := []sturmChain{newSturmChain(rational)}
	for last := chains[0]; len(last[len(last)-1]) > 1; chains = append(chains, last) {
		last = newSturmChain(last[len(last)-1])
	}
	roots := refinedRoots(t, p, 0)
	if want := chains[0].count(); len(roots) != want {
		t.Fatalf("%v has %d roots, want %d", p, len(roots), want)
	}
	for i, r := range roots {
		if i > 0 && roots[i-1].Hi().Cmp(r.Lo()) > 0 {
			t.Fatalf("%v: root %d is not above the one before", p, i)
		}
		multiplicity := 0
		for _, chain := range chains {
			multiplicity += chain.countIn(r)
		}
		if chains[0].countIn(r) != 1 || multiplicity != r.Multiplicity {
			t.Fatalf("%v: [%v, %v] does not hold one root of multiplicity %d", p, r.Lo(), r.Hi(), r.Multiplicity)
		}
	}
}

func TestAgainstSturm(t *testing.T) {
	for _, family := range classics {
		checkBySturm(t, family.make(12))
	}
	rng := rand.New(rand.NewPCG(3, 4))
	for range bigref.Rounds(40) {
		checkBySturm(t, hardPoly(rng))
		checkBySturm(t, sparsePoly(rng, 6+rng.IntN(14)))
	}
	checkBySturm(t, monomial(30).Sub(New(3).Mul(monomial(20))).Add(New(3).Mul(monomial(10))).Sub(New(2))) // an inflection
}
