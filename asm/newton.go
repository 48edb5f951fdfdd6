package asm

// Newton takes the interval Newton step on a batch of pieces, and chooses where
// to look next in what is left of each. The kernels know the order of its fields.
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

	vector *kernels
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
	MultipleBend = 0.25
)

// Use chooses the back end. It is Go until then, and for any that Available does not list.
func (n *Newton) Use(b Backend) { n.vector = vectorKernels(b) }

// Step fills n from the first b.N lanes of b.
func (n *Newton) Step(b *Pieces) {
	if n.vector != nil {
		n.vector.newtonStep(&n.TolW, 0, &b.X.Lo[0], &n.Near[0], min(b.N, Lanes))
		return
	}
	for lane := range b.N {
		n.portableStep(b, lane)
	}
}
