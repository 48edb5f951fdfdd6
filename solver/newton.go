package solver

import (
	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/internal/newton"
)

// Section 2 of the paper, and items 6 to 8 of its outline: the interval Newton step
// leaves at most one remainder on each side of t, which becomes a new piece. The
// arithmetic, with the reasons for its rounding, is newton.Cut.

// side holds the remainders on one side of t, for each piece of a batch.
type side struct {
	near, far         asm.Vec         // the ends, multiplied by the direction
	nearSign, farSign [asm.Lanes]sign // of f there; the first is unknown if nothing remains
}

// cut takes the step on one side of the piece in lane i, where f(t) has a known sign.
func (s *Solver) cut(i int, x span, direction float64) newton.Remainder {
	f := &s.batch.bounds
	value, slope := newton.Bounds(lane(&f.Value, i)), newton.Bounds(lane(&f.Right, i))
	if direction == down {
		slope = newton.Bounds(lane(&f.Left, i)).Times(down)
	}
	if !(value.Lo > 0) {
		value, slope = value.Times(-1), slope.Times(-1)
	}
	end, _ := x.end(direction)
	return newton.Cut(direction*f.T[i], end, value, slope)
}

// set notes a remainder of the piece in lane i, given the sign of f(t), or unknown if the piece takes no step.
func (to *side) set(i int, x span, direction float64, left newton.Remainder, signAtT sign) {
	_, farSign := x.end(direction)
	if left.Crossed {
		farSign = -signAtT
	}
	if !left.Exists {
		signAtT = unknown
	}
	to.near[i], to.far[i], to.nearSign[i], to.farSign[i] = left.Near, left.Far, signAtT, farSign
}

// queueRemainder makes a piece of what is left on one side in lane i.
func (s *Solver) queueRemainder(i int, from *side, direction float64) {
	f := &s.batch.bounds
	near, far := from.near[i], from.far[i]
	x := spanOf(direction, near, far, from.nearSign[i], from.farSign[i])
	next := piece{span: x, before: estimate{f.T[i], sizeOf(lane(&f.Value, i)), f.D1[i], s.batch.predictions.multiplicity[i]}}
	next.t, next.origin, next.expected = s.batch.predictions.pointIn(i, direction, near, far)
	if from.nearSign[i] != unknown {
		s.pieces.push(next)
	}
}
