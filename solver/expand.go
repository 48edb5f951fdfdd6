package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/asm"
	"github.com/rootsweep/rootsweep/interval"
)

// Zero expansion. From a point where f is negligible, walk outward for as long
// as it stays so. What was crossed is kept whole, as a cluster, so no root
// depends on what happens between the steps.

// leastStepsAcross caps the step, which doubles, at this fraction of the
// domain, lest it stride from one cluster into the next.
const leastStepsAcross = 64

// walk is one side of an expansion. Points are multiplied by direction, so
// that both sides walk upward.
type walk struct {
	direction float64
	at        float64 // the farthest point where f was negligible
	sign      Sign    // of f there
	limit     float64 // the end of the piece, or a point where f is not negligible
	limitSign Sign
	step      float64
	leastStep float64
	maxStep   float64
	steady    bool // f has had one known sign all the way
	done      bool // at is the end of the cluster
}

// expand grows the cluster around n.t, where f is in value, and queues the
// rest of the piece.
func (s *Solver) expand(n *node, value interval.Interval, d1, d2 float64) {
	step := s.settings.TolC
	// A simple root hit by chance needs no more room than its own noise.
	clearance := 2 * s.tolW(value) / math.Abs(d1)
	simple := 4*clearance*atLeast(math.Abs(d2), 0) < math.Abs(d1)
	if simple {
		step = atMost(atLeast(clearance, 0.45*s.settings.TolX), step)
	}
	step = atLeast(step, spacing(n.t))

	down := walk{sign: signOf(value), step: step, leastStep: step, maxStep: atLeast(s.maxStep, step)}
	down.steady = down.sign != Unknown
	up := down
	down.direction, down.at, down.limit, down.limitSign = -1, -n.t, -n.lo, n.signLo
	up.direction, up.at, up.limit, up.limitSign = 1, n.t, n.hi, n.signHi
	for !down.done || !up.done {
		middle := down.propose(&s.points, 0)
		s.evaluatePoints(up.propose(&s.points, middle))
		s.advance(&down, n.span, 0, middle)
		s.advance(&up, n.span, middle, s.points.N)
	}

	cluster := span{-down.at, up.at, down.sign, up.sign}
	if simple || down.steady && up.steady {
		s.nodes = append(s.nodes, node{span: cluster, t: n.t, nearDeriv: math.NaN(), origin: inCluster})
	} else {
		s.keep(finding{span: cluster, exists: isZero(value)})
	}
	rest := node{near: n.t, nearDeriv: d1, origin: onEdge}
	if n.lo < cluster.lo {
		rest.span, rest.t = span{n.lo, cluster.lo, n.signLo, cluster.signLo}, cluster.lo
		s.nodes = append(s.nodes, rest)
	}
	if cluster.hi < n.hi {
		rest.span, rest.t = span{cluster.hi, n.hi, cluster.signHi, n.signHi}, cluster.hi
		s.nodes = append(s.nodes, rest)
	}
}

// propose puts the walk's next points into half of the batch, from lane first
// on, and returns the lane after them.
func (w *walk) propose(p *Points, first int) int {
	if w.done {
		return first
	}
	last := atMost(w.limit, math.MaxFloat64)
	at := w.at
	for i := first; i < first+asm.Lanes/2; i++ {
		at = atMost(at+atLeast(w.step, spacing(at)), last)
		p.T[i] = at * w.direction
		if at == last {
			return i + 1
		}
		w.step = atMost(2*w.step, w.maxStep)
	}
	return first + asm.Lanes/2
}

// advance reads the walk's points, in the lanes from first up to end.
func (s *Solver) advance(w *walk, piece span, first, end int) {
	p := &s.points
	for i := first; i < end; i++ {
		at, value := p.T[i]*w.direction, lane(&p.Value, i)
		s.trace(Probe, piece, p.T[i], value)
		sign := signOf(value)
		if !s.negligible(value) {
			w.stopBefore(at, sign)
			return
		}
		w.steady = w.steady && sign == w.sign
		w.at, w.sign = at, sign
	}
	if !w.done && (w.at >= atMost(w.limit, math.MaxFloat64) || s.spent()) {
		if w.at != w.limit || w.sign == Unknown {
			w.sign = w.limitSign
		}
		w.at, w.done = w.limit, true
	}
}

// stopBefore ends the walk short of a point where f is not negligible. The best
// end has a negligible value and yet a known sign; if the last point was not
// such, the last step is taken again in smaller ones.
func (w *walk) stopBefore(at float64, sign Sign) {
	gap := at - w.at
	switch {
	case w.sign != Unknown:
		w.done = true
	case gap <= 1.5*atLeast(w.leastStep, spacing(at)):
		w.at, w.sign, w.done = at, sign, true
	default:
		w.limit, w.limitSign = at, sign
		w.step = atLeast(gap/4, w.leastStep)
		w.maxStep = w.step
	}
}
