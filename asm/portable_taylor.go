package asm

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/round"
)

// portablePieces is the twin of the taylorPieces and precisePieces kernels.
func (p *Polynomial) portablePieces(b *Pieces, shift func(t float64) []long) {
	for lane := range b.N {
		enclose(b, lane, shift(b.T[lane]))
	}
}

// shift returns, as heads, the coefficients of f(t+h) in h, the leading one
// first. It is Horner's rule on polynomials: step s multiplies by |t|+h and
// takes in one more coefficient.
func (p *Polynomial) shift(t float64) []long {
	a := p.taylor[:len(p.terms)]
	for s, c := range p.terms {
		a[s].head = c.head().mirrored(t, s)
		for i := s; i > 0; i-- {
			a[i].head = a[i-1].head.multiplyAdd(math.Abs(t), a[i].head)
		}
	}
	for i := range a {
		a[i].head = a[i].head.mirrored(t, i)
	}
	return a
}

// outward encloses p·h + c for 0 ≤ h ≤ reach: p·h is at most max(up, 0)·reach,
// and likewise for −p·h.
func (p pair) outward(reach float64, c pair) pair {
	return pair{larger(p.up, 0), larger(p.neg, 0)}.multiplyAdd(reach, c)
}

// inward encloses p·h + c for −reach ≤ h ≤ 0.
func (p pair) inward(reach float64, c pair) pair { return p.negated().outward(reach, c) }

// enclose fills a lane from the Taylor coefficients at its T, by Horner's rule
// in h on each side of T. Taking the sides apart is what makes it sharp: going
// away from a multiple root all terms have one sign, and none is lost.
func enclose(b *Pieces, lane int, a []long) {
	// The reaches are rounded up, and kept above 0 so that ∞·reach is never NaN.
	toLeft := larger(round.SubUp(b.T[lane], b.X.Lo[lane]), 0x1p-1022)
	toRight := larger(round.SubUp(b.X.Hi[lane], b.T[lane]), 0x1p-1022)

	// The slope is the expansion without its constant, over h. Horner's rule on
	// its partial sums gives the derivative.
	degree := len(a) - 1
	var left, right, leftDeriv, rightDeriv pair
	for _, c := range a[:degree] {
		left, right = left.inward(toLeft, c.head), right.outward(toRight, c.head)
		leftDeriv, rightDeriv = leftDeriv.inward(toLeft, left), rightDeriv.outward(toRight, right)
	}
	value := a[degree].head
	value.storeIn(&b.Value, lane)
	left.storeIn(&b.Left, lane)
	right.storeIn(&b.Right, lane)
	leftDeriv.hull(rightDeriv).storeIn(&b.Deriv, lane)
	left.inward(toLeft, value).hull(right.outward(toRight, value)).storeIn(&b.Range, lane)

	twice := func(order int) float64 {
		if order > degree {
			return 0
		}
		return round.SubUp(a[degree-order].head.up, a[degree-order].head.neg)
	}
	b.D1[lane], b.D2[lane], b.D3[lane] = round.MulUp(twice(1), 0.5), twice(2), round.MulUp(twice(3), 3)
}
