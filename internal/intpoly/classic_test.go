package intpoly

import (
	"math/big"
	"math/rand/v2"
)

// Pow is Power without a budget, which cannot fail.
func (p Poly) Pow(n int) Poly {
	r, _ := p.Power(n, nil)
	return r
}

// Cmp is cmp without a budget, which cannot fail.
func (r *Root) Cmp(x Dyadic) int {
	order, _ := r.cmp(x, nil)
	return order
}

func (x Dyadic) Rat() *big.Rat { return new(big.Rat).SetFrac(x.Fraction()) }

// classics are the families on which root finders are usually tried. Each makes a polynomial of about the given degree.
var classics = []struct {
	name string
	make func(degree int) Poly
}{
	{"wilkinson", func(n int) Poly { return product(n, func(k int64) Poly { return New(-k, 1) }) }},
	{"chebyshev", chebyshev},
	{"laguerre", laguerre},
	{"mignotte", func(n int) Poly { return monomial(n).Sub(New(2).Mul(New(-1, 101).Pow(2))) }},
	{"mandelbrot", mandelbrot},
	{"multiple", func(n int) Poly {
		return product(n/5, func(k int64) Poly { return New(-1000-k, 1000).Pow(int(1 + k%9)) })
	}},
	{"sparse", func(n int) Poly {
		return monomial(n).Sub(New(7).Mul(monomial(n/2 + 1))).Add(New(11).Mul(monomial(n / 5))).Add(New(-1, -3))
	}},
	{"geometric", func(n int) Poly {
		return product(n/2, func(k int64) Poly { return Poly{big.NewInt(-1), powerOfTwo(int(k)).floor(0)} })
	}},
	{"random", func(n int) Poly { return randomPoly(rand.New(rand.NewPCG(1, 1)), n, 64) }},
}

// product multiplies the factors for k from 1 to n.
func product(n int, factor func(k int64) Poly) Poly {
	p := New(1)
	for k := range int64(n) {
		p = p.Mul(factor(k + 1))
	}
	return p
}

func monomial(n int) Poly { return New(append(make([]int64, n), 1)...) }

func chebyshev(n int) Poly {
	p, next := New(1), New(0, 1)
	for range n {
		p, next = next, New(0, 2).Mul(next).Sub(p)
	}
	return p
}

// laguerre returns n! times Laguerre's polynomial.
func laguerre(n int) Poly {
	before, p := New(), New(1)
	for k := range int64(n) {
		before, p = p, New(2*k+1, -1).Mul(p).Sub(New(k*k).Mul(before))
	}
	return p
}

func mandelbrot(n int) Poly {
	p := New(1)
	for 2*p.Degree()+1 <= n {
		p = New(0, 1).Mul(p).Mul(p).Add(New(1))
	}
	return p
}

// randomInt returns a number of either sign with at most the given length in bits, and not 0.
func randomInt(rng *rand.Rand, length int) *big.Int {
	x := new(big.Int)
	for bit := range length {
		x.SetBit(x, bit, rng.UintN(2))
	}
	x.SetBit(x, rng.IntN(length), 1)
	if rng.IntN(2) == 0 {
		x.Neg(x)
	}
	return x
}

func randomPoly(rng *rand.Rand, degree, length int) Poly {
	p := make(Poly, degree+1)
	for k := range p {
		p[k] = randomInt(rng, length)
	}
	return p
}

// sparsePoly returns a polynomial with few terms. Often it has a cluster, or its derivative a multiple root.
func sparsePoly(rng *rand.Rand, degree int) Poly {
	p := randomPoly(rng, 1, 1+rng.IntN(6)).Pow(rng.IntN(4)).Mul(monomial(rng.IntN(3)))
	for range 1 + rng.IntN(3) {
		p = p.Add(monomial(rng.IntN(degree + 1)).Mul(Poly{randomInt(rng, 1+rng.IntN(4))}))
	}
	return p.Add(monomial(degree + 1))
}

// hardPoly returns a small polynomial with clusters, multiple roots, nearly real roots or roots of very different size.
func hardPoly(rng *rand.Rand) Poly {
	p := New(1)
	for range 1 + rng.IntN(2) {
		f := randomPoly(rng, 1+rng.IntN(2), 1+rng.IntN(5))
		switch rng.IntN(5) {
		case 0:
			f = f.Pow(1 + rng.IntN(3))
		case 1, 2:
			f = f.Pow(2 + rng.IntN(2)).Mul(Poly{powerOfTwo(rng.IntN(300)).floor(0)}).Add(randomPoly(rng, rng.IntN(4), 2))
		case 3:
			f = randomPoly(rng, 1+rng.IntN(5), 3)
			for _, c := range f {
				c.Lsh(c, rng.UintN(200))
			}
		case 4:
			f = f.Mul(monomial(rng.IntN(6))).Add(New(rng.Int64N(3) - 1))
		}
		if len(f) > 0 {
			p = p.Mul(f)
		}
	}
	return p
}
