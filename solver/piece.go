package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/internal/round"
	"github.com/rootsweep/rootsweep/interval"
)

// sign is a Sign, and flag a bool, in the form that a queue holds.
type (
	sign float64
	flag float64
)

const (
	negative, unknown, positive sign = -1, 0, 1
	no, yes                     flag = 0, 1
)

func flagOf(holds bool) flag {
	if holds {
		return yes
	}
	return no
}

// The two sides of a point. Code for one side multiplies all points by its
// direction, so that it need only look upward.
const down, up = -1.0, 1.0

// span is an interval with the signs of f at its ends.
type span struct {
	lo, hi         float64
	signLo, signHi sign
}

// piece is a part of the domain that waits to be examined, with the paper's additional information.
type piece struct {
	span
	t        float64 // where to evaluate f
	origin   origin
	before   estimate // at the point of the step before
	expected sign     // of f(t), if t was predicted to lie just past a root
}

// origin says how a piece's t was chosen.
type origin float64

const (
	halfway   origin = iota // or not far from it
	predicted               // where a root should be
	onEdge                  // the end next to a root outside, from which all of the piece may be ruled out
	inCluster               // the piece is a cluster, to be kept unless it is root-free or monotone
)

// pieceOf returns a piece with no step before it.
func pieceOf(x span, t float64, o origin) piece {
	return piece{span: x, t: t, origin: o, before: estimate{t: t, deriv: math.NaN()}}
}

// reading is what one evaluation says of f at t.
type reading struct {
	t     float64
	value interval.Interval
	deriv float64 // an estimate
}

// estimate is what is worth keeping of a reading, for choosing later points.
type estimate struct {
	t, size, deriv float64
	multiplicity   float64 // of the nearest root
}

// probed returns the reading in a lane of the last batch of points.
func (s *Solver) probed(i int) reading {
	return reading{s.batch.points.T[i], lane(&s.batch.points.Value, i), s.batch.points.D1[i]}
}

func lane(b *asm.Bounds, i int) interval.Interval { return interval.Interval{Lo: b.Lo[i], Hi: b.Hi[i]} }

// signOf returns the sign that all of x has. NaN has none.
func signOf(x interval.Interval) sign { return sign(flagOf(x.Lo > 0) - flagOf(x.Hi < 0)) }

func excludesZero(x interval.Interval) bool { return x.Lo > 0 || x.Hi < 0 }
func isZero(x interval.Interval) bool       { return x.Lo == 0 && x.Hi == 0 }
func middleOf(x interval.Interval) float64  { return float64(x.Lo/2) + float64(x.Hi/2) }

// sizeOf and distanceFromZero return the largest and the least magnitude in x.
func sizeOf(x interval.Interval) float64 { return round.AtLeast(x.Hi, -x.Lo) }

func distanceFromZero(x interval.Interval) float64 {
	return round.AtLeast(round.AtLeast(x.Lo, -x.Hi), 0)
}

// end returns the end of x on one side, multiplied by the direction, and the sign of f there.
func (x span) end(direction float64) (float64, sign) {
	if direction == down {
		return -x.lo, x.signLo
	}
	return x.hi, x.signHi
}

// spanOf returns the span between two points that were multiplied by the direction.
func spanOf(direction, near, far float64, nearSign, farSign sign) span {
	if direction == down {
		return span{-far, -near, farSign, nearSign}
	}
	return span{near, far, nearSign, farSign}
}
