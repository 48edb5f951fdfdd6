package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/round"
	"github.com/rootsweep/rootsweep/interval"
)

// The steps of zero expansion (expand.go). The paper's are all τ_c long. Here that is only the least:
// a walk aims at the edge of the cluster, where f is still negligible but has a known sign.

const (
	// leastStepsAcross caps a step at this fraction of the domain, lest it stride from one cluster into the next.
	leastStepsAcross = 64
	// oneStep times the least step is still too short to take in two, whatever the rounding.
	oneStep = 1.5
	// growth lengthens the step after each that falls short. More would save few rounds, and could stride over a hump.
	growth = 2
	// mostRetries is far more than true slopes cause. Past it they are ignored, or wrong ones could make a walk crawl.
	mostRetries = 512
)

// walk is one side of a cluster. Its points are multiplied by its direction.
type walk struct {
	at    float64 // the farthest point where f was negligible
	sign  sign    // of f there
	slope float64 // an estimate of f' there, in the walk's direction
	wall  float64 // the nearest point where f was not negligible, or +∞; the walk ends there at the latest
	probe float64 // where to evaluate next
}

func walkAt(r reading, direction, wall float64) walk {
	return walk{at: direction * r.t, sign: signOf(r.value), slope: direction * r.deriv, wall: wall}
}

func (w *walk) isDone() bool { return w.at >= w.wall }

// isRising reports whether f has a known sign at the farthest point, and grows in size from there on.
func (w *walk) isRising() bool { return w.slope*float64(w.sign) > 0 }

// advance reads the probe of one walk, and chooses the next.
func (s *Solver) advance(c *cluster, w *walk, probed reading, direction float64) {
	if w.isDone() {
		return
	}
	s.trace(Probe, c.piece, probed)
	next, negligible := walkAt(probed, direction, w.wall), s.negligible(probed.value)
	step := next.at - w.at
	end, endSign := c.piece.end(direction)

	switch {
	// The shortest step is taken even if it leaves the cluster, so that a walk always moves.
	case step <= oneStep*c.leastStepFrom(w.at), negligible && (c.retries >= mostRetries || !s.mayHideHump(w, &next, probed.value)):
		*w, step = next, growth*step
		if negligible && w.sign != c.steady {
			c.steady = unknown
		}
		if w.at >= finite(end) {
			if w.at != end || w.sign == unknown {
				w.sign = endSign
			}
			w.at, w.wall = end, end
		} else if !negligible || w.isRising() && s.isNearEdge(probed, w.at-direction*c.zero) {
			w.wall = w.at
		}
	case w.isRising():
		w.wall = w.at
	default:
		c.retries, step = c.retries+1, step/2
		if !negligible {
			w.wall = next.at
		}
	}
	s.aimWalk(c, w, step, direction)
}

// mayHideHump reports whether f may be far from negligible within a step, at whose end it has the
// given value. The cubic with the slopes at both ends rises by at most 4/27 of step·(their sum).
func (s *Solver) mayHideHump(from, to *walk, value interval.Interval) bool {
	const (
		steepest = 4 // keeps that rise below 0.6·τ_w
		// If f does not grow like a power of the distance, up to this one, the step has landed beside other
		// roots. Those can flatten it so much that the cubic is far too low, and only a share of τ_w is allowed.
		highestPower, share = 32, 1.0 / 16
	)
	step, size := to.at-from.at, sizeOf(value)
	tolerance := s.settings.TolW
	if !(to.isRising() && step*math.Abs(to.slope) <= highestPower*size) {
		tolerance *= share
	}
	if !(size <= math.MaxFloat64) {
		return false // nothing is known of f here, so shorter steps would learn no more
	}
	return step*(math.Abs(from.slope)+math.Abs(to.slope)) > steepest*aboveNoise(tolerance, value)
}

// isNearEdge reports whether f's tangent gets to the edge within twice the distance that a walk has come.
func (s *Solver) isNearEdge(at reading, distance float64) bool {
	return sizeOf(at.value)+float64(2*distance*math.Abs(at.deriv)) > edgeShare*s.tolW(at.value)
}

// aimWalk puts the next probe a step ahead, but at most halfway to the wall.
func (s *Solver) aimWalk(c *cluster, w *walk, step, direction float64) {
	end, _ := c.piece.end(direction)
	step = round.AtMost(round.AtLeast(step, 0), round.AtMost((s.hi-s.lo)/leastStepsAcross, (w.wall-w.at)/2))
	w.probe = finite(round.AtMost(w.at+round.AtLeast(step, c.leastStepFrom(w.at)), round.AtMost(w.wall, end)))
}

// leastStepFrom is never too short to reach another float64.
func (c *cluster) leastStepFrom(t float64) float64 {
	return round.AtLeast(c.leastStep, 2*round.Spacing(t))
}
