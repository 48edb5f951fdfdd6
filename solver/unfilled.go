package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
)

// Package poly fills every bound of a batch. Another function may not, and what it
// leaves out must prove nothing: a slope of 0 would rule out a whole piece, and a
// value of 0 would be a root.

// overOtherPieces is OverPieces for a function that is not package poly's.
func overOtherPieces(f Function, b *Pieces) {
	b.Range, b.Value, b.Left, b.Right, b.Deriv = noBounds, noBounds, noBounds, noBounds, noBounds
	f.OverPieces(b)
	for _, bounds := range [...]*asm.Bounds{&b.Value, &b.Left, &b.Right, &b.Deriv} {
		widenEmpty(bounds, b.N)
	}
}

// atOtherPoints is the same for AtPoints.
func atOtherPoints(f Function, b *Points) {
	b.Value = noBounds
	f.AtPoints(b)
	widenEmpty(&b.Value, b.N)
}

var noBounds = func() (b asm.Bounds) {
	for i := range asm.Lanes {
		b.Lo[i], b.Hi[i] = math.Inf(-1), math.Inf(1)
	}
	return b
}()

// widenEmpty makes each empty interval the whole line, since it would pass for a sign.
func widenEmpty(b *asm.Bounds, n int) {
	for i := range n {
		if b.Lo[i] > b.Hi[i] {
			b.Lo[i], b.Hi[i] = math.Inf(-1), math.Inf(1)
		}
	}
}

// rootBoundOf returns +∞ unless f gives a positive bound. A bound of 0 is likelier unset than meant.
func rootBoundOf(f Function) float64 {
	if bounder, ok := f.(RootBounder); ok {
		if bound := bounder.RootBound(); bound > 0 {
			return bound
		}
	}
	return math.Inf(1)
}
