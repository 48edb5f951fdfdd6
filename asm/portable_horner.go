package asm

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/round"
)

// portableHornerPoints is the twin of the hornerPoints kernel.
func (p *Polynomial) portableHornerPoints(b *Points) {
	for lane, t := range b.T[:b.N] {
		value, deriv := p.terms[0].head(), 0.0
		for i, c := range p.terms[1:] {
			deriv = round.FMAUp(deriv, math.Abs(t), value.up)
			value = value.multiplyAdd(math.Abs(t), c.head().mirrored(t, i+1))
		}
		p.storePoint(b, lane, value, deriv)
	}
}

// storePoint undoes the mirroring of a value and a derivative.
func (p *Polynomial) storePoint(b *Points, lane int, value pair, deriv float64) {
	t, degree := b.T[lane], len(p.terms)-1
	value.mirrored(t, degree).storeIn(&b.Value, lane)
	b.D1[lane] = pair{deriv, -deriv}.mirrored(t, degree-1).up
}

// portableHornerPieces is the twin of the hornerPieces kernel.
func (p *Polynomial) portableHornerPieces(b *Pieces) {
	for lane, t := range b.T[:b.N] {
		point, piece := []float64{t}, []float64{b.X.Lo[lane], b.X.Hi[lane]}

		value, slope := p.hornerPass(point, piece)
		value.storeIn(&b.Value, lane)
		slope.storeIn(&b.Left, lane)
		slope.storeIn(&b.Right, lane)

		values, deriv := p.hornerPass(piece, piece)
		values.storeIn(&b.Range, lane)
		deriv.storeIn(&b.Deriv, lane)

		_, deriv = p.hornerPass(point, point)
		b.D1[lane], b.D2[lane], b.D3[lane] = deriv.up, math.NaN(), math.NaN()
	}
}

// hornerPass encloses f(t), and (f(x)−f(t))/(x−t), for t between the ends inner
// and x between the ends outer. The partial sums of Horner's rule at t are the
// coefficients of that quotient, which for x = t is f'(t).
func (p *Polynomial) hornerPass(inner, outer []float64) (value, quotient pair) {
	for _, c := range p.terms {
		quotient = pair{cornerBound(quotient, outer, value.up), cornerBound(quotient.negated(), outer, value.neg)}
		value = pair{cornerBound(value, inner, c.Up), cornerBound(value.negated(), inner, c.Neg)}
	}
	return value, quotient
}

// cornerBound bounds p·x + c from above for x between the ends: a product is
// largest at a corner. An infinite corner may give NaN, and is then passed
// over; either it stands for c, as does p's other end, or another one is +∞.
func cornerBound(p pair, ends []float64, c float64) float64 {
	bound := math.Inf(-1)
	for _, x := range ends {
		bound = larger(round.FMAUp(p.up, x, c), bound)
		bound = larger(round.FMAUp(-p.neg, x, c), bound)
	}
	return round.AddUp(bound, 0)
}
