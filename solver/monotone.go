package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/internal/newton"
	"github.com/rootsweep/rootsweep/internal/round"
	"github.com/rootsweep/rootsweep/interval"
)

// Section 5 of the paper, and its Algorithm 3: the monotone method. Where f' has one
// sign there is at most one root, and the sign of f at a point says on which side, so
// only points need evaluating. The paper steps to either side of the root in turn;
// here each round takes both steps at once.

// bracket is a piece on which f is strictly monotone.
type bracket struct {
	span
	direction      sign    // of f'
	leastSlope     float64 // the paper's κ
	sizeLo, sizeHi float64 // bounds on |f| at the ends
	first, second  float64 // the probes of the next round
	lastWidth      float64 // before the last round

	// Once f's sign is unknown at a point, zero, the probes go outward from it.
	zero, reach float64
}

// openBracket starts the method on a piece where f' lies in deriv, given the step from a reading in it.
func (s *Solver) openBracket(x span, at reading, deriv interval.Interval, step newton.Step) {
	if isZero(at.value) {
		s.keep(span{lo: at.t, hi: at.t}, signOf(deriv), exactRoot)
		return
	}
	far := math.Inf(1)
	b := bracket{span: x, direction: signOf(deriv), leastSlope: distanceFromZero(deriv), sizeLo: far, sizeHi: far, lastWidth: far}
	first, second := s.aroundRoot(at.t, step)
	b.aim(first, second)
	s.brackets.push(b)
}

func (s *Solver) narrowBrackets() {
	n := s.brackets.take(pairsPerBatch)
	s.run(s.kernels.LoadBrackets, n)
	s.evaluatePoints(2 * n)
	s.run(s.kernels.ReadBrackets, n)
}

//kernel:lanes 4
func (s *Solver) loadBrackets(n int) {
	for i := range n {
		s.batch.points.T[i] = s.brackets.at(i).first
	}
	for i := range n {
		s.batch.points.T[n+i] = s.brackets.at(i).second
	}
}

//kernel:lanes 4
func (s *Solver) readBrackets(n int) {
	for i := range n {
		s.narrow(s.brackets.at(i), s.probed(i), s.probed(n+i))
	}
}

// narrow is one round: it drops the bracket, keeps it, or queues it again.
func (s *Solver) narrow(b bracket, best, other reading) {
	s.trace(Probe, b.span, best)
	s.trace(Probe, b.span, other)
	b.learn(best)
	b.learn(other)
	// A probe of unknown sign comes first: it moved no end, and only expansion gets past it.
	if distanceFromZero(other.value) < distanceFromZero(best.value) || isZero(other.value) {
		best, other = other, best
	}
	switch {
	case isZero(best.value):
		s.keep(span{lo: best.t, hi: best.t}, b.direction, exactRoot)
	case b.signLo == b.direction, b.signHi == -b.direction, b.lo == b.hi && (b.signLo != unknown || b.signHi != unknown):
		s.trace(Exclude, b.span, best)
	case s.isNarrow(b.span) && b.signLo*b.signHi != unknown,
		b.sizeLo+b.sizeHi < s.tolW(best.value),
		b.isExpanding() && b.first <= finite(b.lo) && b.second >= finite(b.hi):
		s.keep(b.span, b.direction, settled)
	default:
		s.aimAgain(&b, best, newton.Secant(best.t, best.deriv, other.t, other.deriv))
		s.brackets.push(b)
	}
}

// learn moves an end to a point whose sign says that the root is not beyond it.
func (b *bracket) learn(at reading) {
	switch sign := signOf(at.value); {
	case at.t < b.lo || at.t > b.hi:
	case sign == b.direction:
		b.hi, b.signHi, b.sizeHi = at.t, sign, sizeOf(at.value)
	case sign != unknown:
		b.lo, b.signLo, b.sizeLo = at.t, sign, sizeOf(at.value)
	}
}

func (b *bracket) isExpanding() bool { return b.reach > 0 && b.lo <= b.zero && b.zero <= b.hi }

// slopeAt estimates |f'|.
func (b *bracket) slopeAt(at reading) float64 {
	return round.AtLeast(at.deriv*float64(b.direction), b.leastSlope)
}

// aimAgain chooses the next probes, given the best reading of a round and an estimate of f″ there.
func (s *Solver) aimAgain(b *bracket, at reading, d2 float64) {
	// A round that halves leaves 1/2 of the width, give or take rounding.
	const poorProgress = 0.6
	width := b.hi - b.lo
	switch {
	case b.isExpanding():
		b.reach *= 2
	case s.isNarrow(b.span):
		// At most the sign at an end is missing.
		b.zero, b.reach = middle(b.lo, b.hi), math.Inf(1)
	case signOf(at.value) == unknown && b.lo <= at.t && at.t <= b.hi:
		// The limits are for a wild estimate: the first probes stay inside, and near.
		noise := (at.value.Hi - at.value.Lo) / b.slopeAt(at)
		b.zero, b.reach = at.t, round.AtLeast(round.AtMost(noise, round.AtMost(width/4, s.settings.TolC)), s.leastReach(at.t))
	default:
		b.reach = 0
	}
	first, second := b.zero-b.reach, b.zero+b.reach
	if b.reach == 0 {
		first, second = s.aroundRoot(at.t, newton.Modified(newton.UpToThird(middleOf(at.value), b.slopeAt(at)*float64(b.direction), d2, 0, 0)))
		if width > poorProgress*b.lastWidth || isVast(b.lo, b.hi) || !(first < second) {
			first = middle(b.lo, b.hi)
		}
	}
	b.aim(first, second)
	b.lastWidth = width
}

// aroundRoot returns two points that should have the root between them, given the step to it from t.
func (s *Solver) aroundRoot(t float64, step newton.Step) (first, second float64) {
	// The estimate is closer to the root than Newton's by about a factor of the bend.
	reach := round.AtLeast(math.Abs(step.Past*step.Bend), s.leastReach(t))
	return t + step.ToRoot - reach, t + step.ToRoot + reach
}

func (s *Solver) leastReach(t float64) float64 {
	return round.AtLeast(probeReach*s.settings.TolX, round.Spacing(t))
}

func (b *bracket) aim(first, second float64) {
	b.first, b.second = clamp(first, b.lo, b.hi), clamp(second, b.lo, b.hi)
}
