package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/interval"
)

// Function is a real function f, seen through bounds on batches of intervals
// and of points. A bound may be infinite, and NaN counts as no bound.
type Function interface {
	// OverPieces fills the first b.N lanes of b from their X and T. X may be unbounded.
	OverPieces(b *Pieces)
	// AtPoints fills the first b.N lanes of b from their T.
	AtPoints(b *Points)
}

// Pieces is a batch of intervals on which to bound a function.
type Pieces struct {
	asm.Pieces
	N int // lanes in use; the others hold valid intervals of no interest

	// Broken marks the lanes where f is not proved defined and continuous on
	// all of X. Only Range is read there, which bounds f where it is defined:
	// [+∞, −∞] means nowhere. A function that is never broken leaves it alone.
	Broken [asm.Lanes]bool
}

// Points is a batch of points at which to bound a function. Value is the whole
// line at a point where f is not proved defined.
type Points struct {
	asm.Points
	N int // lanes in use; the others hold finite points of no interest
}

// RootBounder is a Function that knows how far out its roots can lie, which
// lets Solve settle a huge or infinite domain.
type RootBounder interface {
	// RootBound returns a number that no root exceeds in magnitude, or +∞.
	RootBound() float64
}

// Scalar is a real function f that is bounded one interval or point at a time.
type Scalar interface {
	// Over bounds f on x, which may be unbounded, about its finite point t.
	Over(x interval.Interval, t float64) Local
	// At bounds f at a finite point.
	At(t float64) Sample
}

// Local is what is known of a function f on an interval x, about a point t.
type Local struct {
	// Range holds f over the points of x where it is defined, and is empty if there are none.
	Range interval.Interval
	// Continuous says that f is defined and continuous on all of x. The other
	// fields are read only then.
	Continuous bool

	Value interval.Interval // f(t)
	Slope interval.Interval // (f(y)−f(t))/(y−t) for y in x
	Deriv interval.Interval // all one-sided derivatives on x

	D1, D2 float64 // estimates of f'(t) and f''(t), with no guarantee; NaN if unknown
}

// Sample is what is known of a function f at a point t.
type Sample struct {
	Value interval.Interval // f(t); the whole line unless f is proved defined there
	D1    float64           // an estimate of f'(t), with no guarantee
}

// Batch returns f as a Function.
func Batch(f Scalar) Function { return batched{f} }

type batched struct{ Scalar }

func (f batched) OverPieces(b *Pieces) {
	for i := range b.N {
		local := f.Over(lane(&b.X, i), b.T[i])
		setLane(&b.Range, i, local.Range)
		if local.Range.IsEmpty() {
			b.Range.Lo[i], b.Range.Hi[i] = math.Inf(1), math.Inf(-1)
		}
		b.Broken[i] = !local.Continuous
		// A slope is a derivative somewhere between, so both bounds hold for it.
		slope := local.Slope.Intersect(local.Deriv)
		setLane(&b.Value, i, local.Value)
		setLane(&b.Left, i, slope)
		setLane(&b.Right, i, slope)
		setLane(&b.Deriv, i, local.Deriv)
		b.D1[i], b.D2[i] = local.D1, local.D2
	}
}

func (f batched) AtPoints(b *Points) {
	for i := range b.N {
		sample := f.At(b.T[i])
		setLane(&b.Value, i, sample.Value)
		b.D1[i] = sample.D1
	}
}

func lane(b *asm.Bounds, i int) interval.Interval { return interval.Interval{Lo: b.Lo[i], Hi: b.Hi[i]} }

// setLane stores an empty x as the whole line, since it would pass for a sign.
func setLane(b *asm.Bounds, i int, x interval.Interval) {
	if x.IsEmpty() {
		x = interval.Entire()
	}
	b.Lo[i], b.Hi[i] = x.Lo, x.Hi
}

// signOf returns the sign that all of x has. NaN has none.
func signOf(x interval.Interval) Sign {
	var positive, negative Sign
	if x.Lo > 0 {
		positive = 1
	}
	if x.Hi < 0 {
		negative = 1
	}
	return positive - negative
}

func isZero(x interval.Interval) bool { return x.Lo == 0 && x.Hi == 0 }
