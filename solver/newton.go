package solver

import (
	"math"
	"math/bits"

	"github.com/rootsweep/rootsweep/asm"
)

// The interval Newton step. With f(t) of known sign, f(t+h) lies in
// f(t) + slope·h, and only where that holds zero can there be a root. The
// arithmetic, with the reasons for its rounding, is asm.Newton's. This file
// turns what is left on each side of t into new nodes.

// remaindersOf returns a set with bit 2i if something is left below t in lane i,
// and bit 2i+1 if above.
func remaindersOf(facts asm.Facts, i int) uint {
	below, above := bit(facts>>asm.BelowBits&asm.Remains != 0), bit(facts>>asm.AboveBits&asm.Remains != 0)
	return (below | above<<1) << (2 * (uint(i) % asm.Lanes))
}

// pushRemainders queues a set of remainders, with the signs that the step proved at their new ends.
func (s *Solver) pushRemainders(batch []node, set uint) []node {
	children := s.queue.extend(bits.OnesCount(set))
	for k := range children {
		position := uint(bits.TrailingZeros(set))
		set &= set - 1
		i, above := position/2%asm.Lanes, position%2
		n, child, facts := &batch[i], &children[k], s.newton.Facts[i]
		rest, side := &s.newton.Sides[above], facts>>(asm.BelowBits*(1-above)%64)

		sign := 2*int(bit(facts&asm.Positive != 0)) - 1
		signLo, signHi := int(n.signLo), int(n.signHi)
		if side&asm.Crossed != 0 {
			signLo, signHi = -sign, -sign
		}
		if above != 0 {
			signLo = sign
		}
		if above == 0 {
			signHi = sign
		}
		child.lo, child.hi, child.signLo, child.signHi = rest.X.Lo[i], rest.X.Hi[i], Sign(signLo), Sign(signHi)
		child.t, child.near, child.nearDeriv = rest.T[i], n.t, s.pieces.D1[i]
		child.origin = origin(side & (asm.OnEdge | asm.Predicted))
		child.expected = Sign(-sign * int(bit(side&asm.Predicted != 0)&bit(facts&asm.Multiple == 0)))
	}
	return children
}

// stepWithCare takes the Newton step on a piece that may be too narrow to go
// on with, or too wide to halve plainly.
func (s *Solver) stepWithCare(batch []node, i int) {
	n, set := &batch[i], remaindersOf(s.newton.Facts[i], i)
	if set != 0 && !canSplit(n.lo, n.hi) || bits.OnesCount(set) == 2 && s.stalled(n, i) {
		s.keep(n.span, proof{undecided: true})
		return
	}
	children := s.pushRemainders(batch, set)
	for k := range children {
		if child := &children[k]; child.origin == halfway {
			child.t = middle(child.lo, child.hi)
		}
	}
}

// stalled reports whether a narrow piece, which the Newton step has cut in two,
// is to be kept as it is. Below τ_x it is enough that the step did little. Below
// τ_c the slopes must also be far larger than the derivatives explain: it is
// then the bounds that are poor, and going on would flood the answer with crumbs.
func (s *Solver) stalled(n *node, i int) bool {
	const little = 1.0 / 16
	b, step := &s.pieces, &s.newton
	width, gap := n.hi-n.lo, step.Sides[1].X.Lo[i]-step.Sides[0].X.Hi[i]
	if width > step.Narrow || gap > little*width {
		return false
	}
	explained := math.Abs(b.D1[i]) + float64(atLeast(math.Abs(step.Curvature[i]), 0)*width)
	return width <= s.settings.TolX || explained < little*(b.Right.Hi[i]-b.Right.Lo[i])
}
