package asm

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/round"
)

// long is an interval in double-double: each bound is the exact sum of its
// head and its tail.
type long struct{ head, tail pair }

func (c Term) long(t float64, index int) long {
	return long{c.head().mirrored(t, index), c.tail().mirrored(t, index)}
}

// multiplyAdd encloses a·x + c for x ≥ 0.
func (a long) multiplyAdd(x float64, c long) (d long) {
	d.head.up, d.tail.up = longMultiplyAdd(a.head.up, a.tail.up, x, c.head.up, c.tail.up)
	d.head.neg, d.tail.neg = longMultiplyAdd(a.head.neg, a.tail.neg, x, c.head.neg, c.tail.neg)
	return d
}

// longMultiplyAdd returns head + tail ≥ (aHead+aTail)·x + cHead + cTail.
//
// Whatever product and head are, the right side less head is exactly
//
//	(cHead + product − head) + (aHead·x − product) + cTail + aTail·x,
//
// and tail is that sum with every operation rounded up. So the bound needs no
// error analysis and survives underflow. It is sharp because one of the two
// orders of summing the first bracket starts with an exact subtraction.
func longMultiplyAdd(aHead, aTail, x, cHead, cTail float64) (head, tail float64) {
	product := round.MulUp(x, aHead)
	head = round.AddUp(cHead, product)
	rest := round.AtMost(
		round.AddUp(round.SubUp(cHead, head), product),
		round.AddUp(round.SubUp(product, head), cHead))
	rest = round.AddUp(rest, round.FMAUp(x, aHead, -product))
	return head, round.FMAUp(x, aTail, round.AddUp(rest, cTail))
}

// collapse rounds a outward to double precision. A tail is NaN or −∞ only when
// its head has overflowed, and the bound is then +∞.
func (a long) collapse() pair {
	return pair{
		round.AtMost(round.AddUp(a.head.up, a.tail.up), math.Inf(1)),
		round.AtMost(round.AddUp(a.head.neg, a.tail.neg), math.Inf(1)),
	}
}

// shiftPrecisely is shift in double-double arithmetic.
func (p *Polynomial) shiftPrecisely(t float64) []long {
	a := p.taylor[:len(p.terms)]
	for s, c := range p.terms {
		a[s] = c.long(t, s)
		for i := s; i > 0; i-- {
			a[i] = a[i-1].multiplyAdd(math.Abs(t), a[i])
		}
	}
	for i := range a {
		a[i].head = a[i].collapse().mirrored(t, i)
	}
	return a
}

// portablePrecisePoints is the twin of the precisePoints kernel.
func (p *Polynomial) portablePrecisePoints(b *Points) {
	for lane, t := range b.T[:b.N] {
		sum := longSum{value: p.terms[0].long(t, 0)}
		for i, c := range p.terms[1:] {
			sum = sum.next(t, c, i+1)
		}
		sum.storeIn(b, lane, len(p.terms)-1)
	}
}

// longSum is a pointSum in double-double.
type longSum struct {
	value                long
	derivHead, derivTail float64
}

func (s longSum) next(t float64, c Term, index int) longSum {
	head, tail := longMultiplyAdd(s.derivHead, s.derivTail, math.Abs(t), s.value.head.up, s.value.tail.up)
	return longSum{s.value.multiplyAdd(math.Abs(t), c.long(t, index)), head, tail}
}

func (s longSum) storeIn(b *Points, lane, degree int) {
	pointSum{s.value.collapse(), round.AddUp(s.derivHead, s.derivTail)}.storeIn(b, lane, degree)
}
