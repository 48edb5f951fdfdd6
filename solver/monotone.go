package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/interval"
)

// The monotone method. Where f' has one sign there is at most one root, and the
// sign of f at a point says on which side: no more intervals need evaluating.
// The paper steps to either side of the root in turn; here both steps are taken
// at once, for four pieces in a batch.

const (
	bracketsPerBatch = asm.Lanes / 2
	// probeReach·τ_x on either side of a point stays within τ_x after rounding.
	probeReach = 0.45
)

// bracket is a piece on which f is strictly monotone.
type bracket struct {
	span
	direction      Sign       // of f'
	leastSlope     float64    // the paper's κ
	sizeLo, sizeHi float64    // bounds on |f| at the ends
	probes         [2]float64 // where to evaluate next
	lastWidth      float64    // before the last round

	// Once f's sign is unknown at a point, zero, the probes go outward from it.
	zero, reach float64
	exact       bool // f is exactly 0 at lo = hi
}

// reading is what one evaluation says of f at t.
type reading struct {
	t     float64
	value interval.Interval
	deriv float64
}

// openBracket hands over a piece on which f' lies in deriv.
func (s *Solver) openBracket(x *span, at reading, deriv interval.Interval, d2 float64) {
	s.brackets = append(s.brackets, bracket{})
	b := &s.brackets[len(s.brackets)-1]
	b.span, b.direction, b.leastSlope = *x, signOf(deriv), atLeast(deriv.Lo, -deriv.Hi)
	b.sizeLo, b.sizeHi, b.lastWidth = math.Inf(1), math.Inf(1), math.Inf(1)
	b.learn(at)
	if s.settle(b, at, d2) {
		s.brackets = s.brackets[:len(s.brackets)-1]
	}
}

// narrowBrackets takes one round on the newest brackets.
func (s *Solver) narrowBrackets() {
	first := max(0, len(s.brackets)-bracketsPerBatch)
	batch, p := s.brackets[first:], &s.points
	for i := range batch {
		p.T[2*i], p.T[2*i+1] = batch[i].probes[0], batch[i].probes[1]
	}
	s.evaluatePoints(2 * len(batch))

	for i := range batch {
		b := &batch[i]
		best := reading{p.T[2*i], lane(&p.Value, 2*i), p.D1[2*i]}
		other := reading{p.T[2*i+1], lane(&p.Value, 2*i+1), p.D1[2*i+1]}
		s.trace(Probe, &b.span, best.t, best.value)
		s.trace(Probe, &b.span, other.t, other.value)
		b.learn(best)
		b.learn(other)
		// A probe of unknown sign comes first: it moved no end, and only expansion gets past it.
		if distanceFromZero(other.value) < distanceFromZero(best.value) {
			best, other = other, best
		}
		if !s.settle(b, best, secant(best.t, best.deriv, other.t, other.deriv)) {
			s.brackets[first] = *b
			first++
		}
	}
	s.brackets = s.brackets[:first]
}

func sizeOf(w interval.Interval) float64 { return atLeast(w.Hi, -w.Lo) }

func distanceFromZero(w interval.Interval) float64 { return atLeast(atLeast(w.Lo, -w.Hi), 0) }

// learn moves an end to a point whose sign says that the root is not beyond it.
func (b *bracket) learn(at reading) {
	switch sign := signOf(at.value); {
	case at.t < b.lo || at.t > b.hi:
	case sign == b.direction:
		b.hi, b.signHi, b.sizeHi = at.t, sign, sizeOf(at.value)
	case sign != Unknown:
		b.lo, b.signLo, b.sizeLo = at.t, sign, sizeOf(at.value)
	case isZero(at.value):
		b.span, b.exact = span{lo: at.t, hi: at.t}, true
	}
}

// settle finishes the bracket, or chooses its next probes, given the best
// reading of this round and an estimate of f″ there.
func (s *Solver) settle(b *bracket, at reading, d2 float64) (finished bool) {
	if b.signLo == b.direction || b.signHi == -b.direction || b.lo == b.hi && b.signLo|b.signHi != Unknown {
		s.trace(Exclude, &b.span, at.t, at.value)
		return true
	}
	width, tolW := b.hi-b.lo, s.tolW(at.value)
	narrow := width <= s.settings.TolX || !canSplit(b.lo, b.hi)
	expanding := b.reach > 0 && b.lo <= b.zero && b.zero <= b.hi
	leastReach := atLeast(probeReach*s.settings.TolX, spacing(at.t))
	slope := atLeast(at.deriv*float64(b.direction), b.leastSlope)

	switch {
	case b.exact,
		narrow && b.signLo != Unknown && b.signHi != Unknown,
		b.sizeLo+b.sizeHi < tolW,
		expanding && b.probes[0] <= atLeast(b.lo, -math.MaxFloat64) && b.probes[1] >= atMost(b.hi, math.MaxFloat64):
		s.keep(b.span, proof{direction: b.direction, exists: b.exact})
		return true
	case expanding:
		b.spread(b.zero, 2*b.reach)
	case narrow:
		// Only the sign at an end is missing.
		b.spread(middle(b.lo, b.hi), math.Inf(1))
	case signOf(at.value) == Unknown && b.lo <= at.t && at.t <= b.hi:
		noise := (at.value.Hi - at.value.Lo) / slope
		b.spread(at.t, atLeast(atMost(noise, atMost(width/4, s.settings.TolC)), leastReach))
	default:
		b.reach = 0
		b.step(at, slope*float64(b.direction), d2, leastReach)
	}
	b.lastWidth = width
	return false
}

// spread is zero expansion for a monotone f: it looks for the nearest known
// signs on both sides of zero.
func (b *bracket) spread(zero, reach float64) {
	b.zero, b.reach = zero, reach
	b.probes = [2]float64{clamp(zero-reach, b.lo, b.hi), clamp(zero+reach, b.lo, b.hi)}
}

// step puts the probes toward Newton's point and the corrected one, at least
// 2·leastReach apart. If the last round did not halve the bracket, this one does.
func (b *bracket) step(at reading, d1, d2, leastReach float64) {
	newton, corrected := steps(middleOf(at.value), d1, d2)
	centre := at.t + middleOf(interval.Interval{Lo: newton, Hi: corrected})
	// The centre is right to third order, so the probes close in on it as the bend fades.
	reach := math.Abs(newton-corrected) / 2
	reach = atLeast(reach*atMost(4*reach/math.Abs(newton), 1), leastReach)
	first, second := centre-reach, centre+reach
	stuck := b.hi-b.lo > 0.6*b.lastWidth || isVast(b.lo, b.hi)
	if stuck || math.IsNaN(first) || math.IsNaN(second) {
		first, second = middle(b.lo, b.hi), centre
	}
	b.probes = [2]float64{clamp(first, b.lo, b.hi), clamp(second, b.lo, b.hi)}
}
