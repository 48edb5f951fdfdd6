package asm

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/round"
)

// portablePieces is the twin of the taylorPieces and precisePieces kernels.
func (p *Polynomial) portablePieces(b *Pieces, shift func(p *Polynomial, t float64) []long) {
	for lane := range b.N {
		enclose(b, lane, shift(p, b.T[lane]))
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
	return pair{round.AtLeast(p.up, 0), round.AtLeast(p.neg, 0)}.multiplyAdd(reach, c)
}

// inward encloses p·h + c for −reach ≤ h ≤ 0.
func (p pair) inward(reach float64, c pair) pair { return p.negated().outward(reach, c) }

// enclose fills a lane from the Taylor coefficients at its T, by Horner's rule
// in h on each side of T. Taking the sides apart is what makes it sharp: going
// away from a multiple root all terms have one sign, and none is lost.
func enclose(b *Pieces, lane int, a []long) {
	r := reachOf(b, lane)
	var s slopes
	var low lowTerms
	for i, c := range a {
		switch order := len(a) - 1 - i; {
		case order < lowOrders:
			low[order] = c.head
		case i == 0:
			s = slopesOf(c.head)
		default:
			s = s.next(r, c.head)
		}
	}
	s.finish(b, lane, r, low)
}

// lowTerms are the coefficients of 1, h, h², …. Their number is even, so the power of h that
// comes next is positive on both sides. With more than ten, the margins cost more than they save.
type lowTerms [lowOrders]pair

const lowOrders = 10

// reach is how far a piece extends on each side of its T.
type reach struct{ left, right float64 }

// reachOf rounds up, and stays above 0 so that ∞·reach is never NaN.
func reachOf(b *Pieces, lane int) reach {
	return reach{
		round.AtLeast(round.SubUp(b.T[lane], b.X.Lo[lane]), 0x1p-1022),
		round.AtLeast(round.SubUp(b.X.Hi[lane], b.T[lane]), 0x1p-1022),
	}
}

// slopes are the partial sums of Horner's rule on each side of T. The slope is the expansion
// without its constant, over h. Horner's rule on its partial sums gives the derivative.
type slopes struct{ left, right, leftDeriv, rightDeriv pair }

func slopesOf(leading pair) slopes { return slopes{leading, leading, leading, leading} }

func (s slopes) next(r reach, c pair) slopes {
	left, right := s.left.inward(r.left, c), s.right.outward(r.right, c)
	return slopes{left, right, s.leftDeriv.inward(r.left, left), s.rightDeriv.outward(r.right, right)}
}

// finish takes in the last coefficients, and fills the lane.
func (s slopes) finish(b *Pieces, lane int, r reach, low lowTerms) {
	storeMargins(b, lane, r, low, s.left, s.right)
	for i := range lowOrders - 1 {
		s = s.next(r, low[lowOrders-1-i])
	}
	low[0].storeIn(&b.Value, lane)
	s.left.storeOver(b, &b.Left, lane)
	s.right.storeOver(b, &b.Right, lane)
	s.leftDeriv.hull(s.rightDeriv).storeOver(b, &b.Deriv, lane)
	s.left.inward(r.left, low[0]).hull(s.right.outward(r.right, low[0])).storeOver(b, &b.Range, lane)

	// The k-th derivative is about k! times the middle of the coefficient of h^k.
	b.D1[lane] = round.MulUp(round.SubUp(low[1].up, low[1].neg), 0.5)
	b.D2[lane] = round.SubUp(low[2].up, low[2].neg)
	b.D3[lane] = round.MulUp(round.SubUp(low[3].up, low[3].neg), 3)
	b.D4[lane] = round.MulUp(round.SubUp(low[4].up, low[4].neg), 12)
	b.D5[lane] = round.MulUp(round.SubUp(low[5].up, low[5].neg), 60)
}
