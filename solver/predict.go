package solver

import (
	"math"

	"github.com/rootsweep/rootsweep/interval"
)

// The modified Newton step, which chooses where to evaluate next. It works in
// plain floating point: a poor choice costs time, never a root.

// steps returns Newton's step s = −w/d from a point where f, f' and f” are
// about w, d and h, and the paper's corrected step s − h·s²/d. The correction
// is twice what Newton's step misses, so a simple root lies between the two.
func steps(w, d, h float64) (newton, corrected float64) {
	newton = -w / d
	bend := float64(newton * (h / d))
	switch {
	case bend < -multipleBend:
		// The correction is the first term of Schröder's step, which also
		// lands on a root of multiplicity k, where bend is 1/k − 1.
		return newton, newton / atLeast(1+bend, 0)
	case bend >= -multipleBend:
		return newton, newton * (1 - atMost(bend, 0.5))
	default:
		return newton, newton
	}
}

// multipleBend parts a simple root, with a bend near 0, from a double one, with −1/2.
const multipleBend = 0.25

// secant estimates f” from f' at two points.
func secant(t, d, near, nearDeriv float64) float64 { return (nearDeriv - d) / (near - t) }

// curvature returns d2, the function's own estimate of f”(t), or failing that the secant's.
func (n *node) curvature(d1, d2 float64) float64 {
	if math.IsNaN(d2) {
		return secant(n.t, d1, n.near, n.nearDeriv)
	}
	return d2
}

// predict returns where the next root should be, and the sign expected there.
// The point is NaN, so that the search halves instead, once predictions stop
// coming true or stop closing in.
func (n *node) predict(value interval.Interval, d1, d2 float64) (float64, Sign) {
	sign := signOf(value)
	newton, step := steps(middleOf(value), d1, d2)
	expected := Unknown
	if ratio := step / newton; ratio < 1/(1-multipleBend) {
		// A simple root. Of the two steps, the longer crosses it.
		expected = -sign
		if ratio < 1 {
			step = newton
		}
	}
	wrong := n.expected != Unknown && n.expected != sign
	slow := n.origin != halfway && !(math.Abs(step) < 0.75*math.Abs(n.t-n.near))
	if wrong || slow || math.IsInf(n.t+step, 0) {
		return math.NaN(), Unknown
	}
	return n.t + step, expected
}

func middleOf(w interval.Interval) float64 { return float64(w.Lo/2) + float64(w.Hi/2) }
