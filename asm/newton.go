package asm

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/newton"
	"github.com/rootsweep/rootsweep/internal/round"
)

// Newton takes the interval Newton step on a batch of pieces, and chooses where
// to look next in what is left of each.
//
// Deprecated: Package solver has kernels of its own, which take the same steps. This one is plain Go.
type Newton struct {
	// Given, for each piece, from the step that made it:
	Near, NearDeriv Vec // that step's T, and f' there
	Trust           Vec // a prediction is used if it is within Trust·|T−Near| of T
	Expected        Vec // the sign that f(T) must have for a prediction to be used, or 0

	Sides     [2]Remainder // what may hold roots below T, and above it
	Curvature Vec          // D2, or the secant's estimate where that is NaN
	Facts     [Lanes]Facts

	// Given, for all pieces:
	TolW   float64 // see Negligible
	Narrow float64 // see Unusual
}

// Remainder is the part of a piece on one side of T, where Facts say that there is one.
type Remainder struct {
	X Bounds
	T Vec // where to examine it
}

// Facts are what the step found out about one piece.
type Facts uint64

// The facts about a side of T. Shift a piece's facts right by BelowBits or
// AboveBits to read them. All mean nothing unless f(T) has a sign.
const (
	OnEdge    Facts = 1 << iota // a root is predicted past the far end, which is the new T
	Predicted                   // a root is predicted at the new T; with neither, T is halfway
	Crossed                     // the far end has moved, and f there has the other sign than at T
	Remains                     // there is a remainder; f at its near end has the sign of f(T)

	AboveBits = 0
	BelowBits = 4
)

// The facts about the whole piece.
const (
	Multiple   Facts = 1 << (8 + iota) // the predicted root looks multiple, or is one of several; if not, the prediction lies just past it
	Unusual                            // the piece is no wider than Narrow or a few floats, or wider than Vast
	Negligible                         // f(T) may be within TolW of 0, or within NoiseFactor times the finite width of its bounds
	Positive                           // f(T) > 0
	Monotone                           // Deriv does not hold 0
	Excluded                           // Range does not hold 0
)

// The constants of the step.
const (
	// NoiseFactor is the paper's: a value counts only if it is this many times the width of its bounds.
	NoiseFactor = 16
	// Vast is the width past which halfway may be a poor point, or overflow.
	Vast = 1024
	// MultipleBend parts a simple root, near which f·f″/f'² is 0, from a double one, where it is 1/2.
	MultipleBend = newton.MultipleBend
)

// Use does nothing: the step is the same on every back end.
func (n *Newton) Use(Backend) {}

// Step fills n from the first b.N lanes of b.
func (n *Newton) Step(b *Pieces) {
	for lane := range b.N {
		t, value := b.T[lane], b.Value.at(lane)
		width, noise := b.X.Hi[lane]-b.X.Lo[lane], NoiseFactor*(value.Hi-value.Lo)
		if !(n.TolW < noise && noise <= math.MaxFloat64) {
			noise = n.TolW
		}
		guess, multiple := n.predict(b, lane)
		n.Facts[lane] = Excluded.when(beyond(b.Range.at(lane), 0)) | Monotone.when(beyond(b.Deriv.at(lane), 0)) |
			Positive.when(value.Lo > 0) | Negligible.when(!beyond(value, noise)) | Multiple.when(multiple) |
			Unusual.when(!(round.AtLeast(2*round.Spacing(t), n.Narrow) < width && width <= Vast))

		sign := -1.0
		if value.Lo > 0 {
			sign = 1
		}
		above := newton.Cut(t, b.X.Hi[lane], value.Times(sign), b.Right.at(lane).Times(sign))
		below := newton.Cut(-t, -b.X.Lo[lane], value.Times(sign), b.Left.at(lane).Times(-sign))
		aboveT, aboveFacts := nextPoint(above, guess)
		belowT, belowFacts := nextPoint(below, -guess)
		n.Sides[1].X.Lo[lane], n.Sides[1].X.Hi[lane], n.Sides[1].T[lane] = above.Near, above.Far, aboveT
		n.Sides[0].X.Hi[lane], n.Sides[0].X.Lo[lane], n.Sides[0].T[lane] = -below.Near, -below.Far, -belowT
		n.Facts[lane] |= belowFacts<<BelowBits | aboveFacts<<AboveBits
	}
}

// predict returns where the modified Newton step leads, or NaN if that is not to be trusted.
func (n *Newton) predict(b *Pieces, lane int) (guess float64, multiple bool) {
	t, w := b.T[lane], float64(b.Value.Lo[lane]/2)+float64(b.Value.Hi[lane]/2)
	d := newton.UpToThird(w, b.D1[lane], b.D2[lane], b.D3[lane], newton.Secant(t, b.D1[lane], n.Near[lane], n.NearDeriv[lane]))
	n.Curvature[lane] = d.D2
	step := newton.Modified(d)
	length := step.ToRoot + step.Past
	guess = t + length
	if n.Expected[lane]*w < 0 || math.Abs(t-n.Near[lane])*n.Trust[lane] < math.Abs(length) || !(math.Abs(guess) < math.MaxFloat64) {
		guess = math.NaN()
	}
	return guess, step.IsMultiple()
}

func nextPoint(left newton.Remainder, guess float64) (float64, Facts) {
	facts := Remains.when(left.Exists) | Crossed.when(left.Crossed)
	switch {
	case left.Near < guess && guess < left.Far:
		return guess, facts | Predicted
	case left.Far < guess:
		return left.Far, facts | OnEdge
	default:
		return left.Near + float64((left.Far-left.Near)/2), facts
	}
}

func (b *Bounds) at(lane int) newton.Bounds { return newton.Bounds{Lo: b.Lo[lane], Hi: b.Hi[lane]} }

// beyond reports whether all of b is farther than margin from 0.
func beyond(b newton.Bounds, margin float64) bool { return b.Lo > margin || b.Hi < -margin }

func (f Facts) when(holds bool) Facts {
	if holds {
		return f
	}
	return 0
}
