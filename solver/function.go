package solver

import (
	"github.com/rootsweep/rootsweep/asm"
)

// Function is a real function f, seen through bounds on batches of intervals
// and of points. A bound may be infinite, and NaN counts as no bound.
// So does one that is left unfilled, and an empty interval anywhere but in Range.
type Function interface {
	// OverPieces fills the first b.N lanes of b from their X and T. X may be unbounded.
	OverPieces(b *Pieces)
	// AtPoints fills the first b.N lanes of b from their T.
	AtPoints(b *Points)
}

// Pieces is a batch of intervals on which to bound a function.
type Pieces struct {
	asm.Pieces

	// Broken marks the lanes where f is not proved defined and continuous on
	// all of X. Only Range is read there, which bounds f where it is defined:
	// [+∞, −∞] means nowhere. A function that is never broken leaves it alone.
	Broken [asm.Lanes]bool
}

// Points is a batch of points at which to bound a function. Value is the whole
// line at a point where f is not proved defined.
type Points = asm.Points

// Vectorized is a Function that runs on a back end of its choice. The solver's
// own kernel then runs on the same, and otherwise on the fastest.
type Vectorized interface {
	// Backend returns one of asm.Available.
	Backend() asm.Backend
}

// RootBounder is a Function that knows how far out its roots can lie, which
// lets Solve settle a huge or infinite domain.
type RootBounder interface {
	// RootBound returns a positive number that no root exceeds in magnitude, or +∞.
	// Anything else counts as no bound.
	RootBound() float64
}
