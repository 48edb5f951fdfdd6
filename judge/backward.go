package judge

import (
	"math"
	"slices"

	"github.com/rootsweep/rootsweep/internal/floatpoly"
)

// A point z counts as a root if it is in
//
//	Z = { z : |p(z)| ≤ ε·S(max(|z|, ρ)) }.
//
// With ρ = 0, these are the roots of all polynomials whose coefficients are within a
// relative ε of p's. ρ is 0 unless 0 is a root. Then it is about the size of the
// smallest other root, or else 1e-17 would be no answer for 0.
// rounding.go adds to Z the floats next to each root.
//
// A failure needs a proof that something is outside Z. The code here takes ρ from
// above, which only makes Z larger.

// residual is what is known of p at a point, in units of 2^gain.
type residual struct {
	estimate float64 // of |p|
	least    float64 // |p| is at least this
	size     float64 // S(max(|z|, ρ)), within doubt
	*view
}

// backwardError returns the least ε for which the point is in Z, nearly.
func (r residual) backwardError() float64 { return r.estimate / r.size }

// isOutside reports whether the backward error is proved to exceed ε. One doubt is for
// the error of the size, and one for the roundings of the comparison.
func (r residual) isOutside(epsilon float64) bool { return r.least > epsilon*r.size*(1+2*r.doubt) }

// around returns a view for a finite point, the point in it, and max(|z|, ρ) in it.
func (p *polynomial) around(z complex128) (v *view, y complex128, r float64) {
	p.prepare()
	if r = max(modulus(z), p.rho); p.least <= r && r <= p.most {
		return &p.plain, z, r
	}
	v, rho := p.nearOrRho(r)
	y = v.shrinkPoint(z)
	return v, y, max(modulus(y), rho)
}

// isOrdinary reports whether a real x needs no scaling, and is not below ρ. That spares the usual point a call of around.
func (p *polynomial) isOrdinary(x float64) bool {
	return p.prepared && p.low == 0 && math.Abs(x) <= p.most
}

func (p *polynomial) residualAt(z complex128) residual {
	if imag(z) == 0 && p.isOrdinary(real(z)) {
		return p.plain.residualAt(z, math.Abs(real(z)))
	}
	v, y, r := p.around(z)
	return v.residualAt(y, r)
}

func (v *view) residualAt(y complex128, r float64) residual {
	var estimate, size float64
	if imag(y) == 0 {
		estimate, size = v.compensatedReal(real(y), r)
		estimate = math.Abs(estimate)
	} else {
		var value complex128
		value, size = v.compensated(y, r)
		estimate = modulus(value)
	}
	return residual{estimate, estimate*(1-2*v.doubt) - v.doubt*v.doubt*size, size, v}
}

// isOutside is the same for a real point. Plain Horner's rule nearly always tells.
func (p *polynomial) isOutside(x, epsilon float64) bool {
	v, y, r := &p.plain, complex(x, 0), math.Abs(x)
	if !p.isOrdinary(x) {
		v, y, r = p.around(y)
	}
	value, size := v.horner(real(y), r)
	switch value = math.Abs(value); {
	case value > (epsilon+2*v.doubt)*size*(1+2*v.doubt):
		return true
	case value < (epsilon-2*v.doubt)*size*(1-2*v.doubt):
		return false
	}
	return p.residualAt(complex(x, 0)).isOutside(epsilon)
}

// disc is what is known of p on a closed disc.
type disc struct {
	centre    complex128 // an estimate of p at the centre
	variation float64    // nowhere on the disc is p further from that
	residual             // least and size hold for the whole disc
}

// overDisc bounds p by its Taylor expansion. The disc must lie within float64's range.
func (p *polynomial) overDisc(z complex128, radius float64) disc {
	v, rho := p.nearOrRho(modulus(z) + radius)
	y, h := v.shrinkPoint(z), v.shrink(radius)+floor
	// Horner's rule on y + h·t gives the terms of the expansion in t. With their powers
	// of h they sum to at most S(|y|+h). Without them they would overflow at high degrees.
	terms := p.terms[:0]
	for _, c := range slices.Backward(v.coef) {
		carry := complex(c, 0)
		for k, term := range terms {
			terms[k], carry = term*y+carry, complex(h*real(term), h*imag(term))
		}
		// A last term that has underflowed to 0 need not be carried along.
		if carry != 0 || len(terms) == 0 {
			terms = append(terms, carry)
		}
	}
	p.terms = terms
	var tail float64
	for _, term := range terms[1:] {
		tail += modulus(term)
	}
	// A step rounds each term by at most 4 units, so their errors sum to less than doubt·S(|y|+h).
	// The floor covers a step's underflows. The tail's own roundings come to less than that again.
	size := v.size(max((modulus(y)+h)*(1+0x1p-50), rho))
	variation, estimate := tail+2*v.doubt*size, modulus(terms[0])
	return disc{terms[0], variation, residual{estimate, estimate*(1-v.doubt) - variation, size, v}}
}

// reachOfZero returns ρ from above, as a factor and a power of two, where 0 is a root of multiplicity e.
//
// Any other e-fold root r has the factor (2|r|)^e in S. The factor 2 − 1/e gives 0 the
// like, and changes nothing for a simple root. Without it, eigenvalue solvers fail
// on roots at 0 of multiplicity 6 and more that they find as well as any other.
func (p *polynomial) reachOfZero() (factor float64, exponent int) {
	factor, exponent = p.smallestRootSize()
	// 2^−50 outweighs the four roundings here. Stored accuracies depend on the further step.
	return math.Nextafter(factor*((2-1/float64(p.low))*(1+0x1p-50)), math.Inf(1)), exponent
}

// smallestRootSize returns min |c_e/c_k|^(1/(k−e)) over k > e, where c_e is the
// lowest term, or 1 if there is no other. The result, factor·2^exponent, is no less, and under 1% more.
func (p *polynomial) smallestRootSize() (factor float64, exponent int) {
	lowest, n, best := roughLog2(p.coef[p.low]), 0, math.Inf(1)
	for i, c := range p.coef[p.low+1:] {
		if c != 0 {
			if slope := (lowest - roughLog2(c)) / float64(i+1); slope < best {
				n, best = i+1, slope
			}
		}
	}
	if n == 0 {
		return 1, 0
	}
	// The quotient is at most target·2^(n·whole), and its n-th root at most root·2^whole.
	above, aboveExponent := floatpoly.Frexp(math.Abs(p.coef[p.low]))
	below, belowExponent := floatpoly.Frexp(math.Abs(p.coef[p.low+n]))
	whole := int(math.Floor(float64(aboveExponent-belowExponent) / float64(n)))
	target := above / below * (1 + 0x1p-50) * floatpoly.PowerOfTwo(aboveExponent-belowExponent-n*whole)
	root := target
	if n > 1 {
		// Go promises nothing of Exp and Log, so their result is only a guess to be
		// checked. Cut to 20 bits, it is all but always the same on every machine.
		root = math.Ceil(math.Exp(math.Log(target)/float64(n))*(1<<20)+0.25) / (1 << 20)
		for !(power(root, n)*(1-p.plain.doubt) >= target) {
			root += 0x1p-20
		}
	}
	return root, whole
}

func power(x float64, n int) float64 {
	product := 1.0
	for range n {
		product *= x
	}
	return product
}

// roughLog2 returns log₂|x| within 0.002, for a finite x that is not 0.
func roughLog2(x float64) float64 {
	fraction, exponent := floatpoly.Frexp(math.Abs(x))
	f := 2*fraction - 1
	return float64(exponent-1) + f + float64(f*(1-f)*(0.4228-float64(0.1564*f)))
}
